<#macro filter id label values>
  <#if values?size gt 1>
    <label>${label}
      <select id="${id}"><option value="">all</option><#list values as value><option value="${value}">${value}</option></#list></select>
    </label>
  </#if>
</#macro>
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
  <link rel="icon" href="data:,">
  <title>${title}</title>
  <style>${style?no_esc}</style>
</head>
<body>
<h1>${title}</h1>
<#list alerts as alert><p class="alert">${alert}</p></#list>
<ul class="findings"><#list findings as finding><li>${finding}</li></#list></ul>
<nav>
  <#list blocks as block><#if block.kind == "heading"><a href="#part-${block?index}">${block.content.text}</a></#if></#list>
  <@filter id="set" label="Set" values=sets/>
  <@filter id="noise" label="Noise level" values=noiseLevels/>
</nav>
<#list blocks as block>
<#assign content = block.content>
<div class="${block.kind}" id="part-${block?index}" data-set="${block.set}" data-noise="${block.noise}">
  <#if block.kind == "heading">
    <h2>${content.text}</h2><p>${content.explanation}</p>
  <#elseif block.kind == "group">
    <h3>${content.text}</h3>
  <#elseif block.kind == "charts">
    <#list content.ids as id><figure data-chart="${id}"></figure></#list>
  <#else>
    <table>
      <caption>${content.caption}</caption>
      <thead><tr><#list content.header as cell><th>${cell}</th></#list></tr></thead>
      <tbody>
<#list content.rows as row><tr><#list row as cell><td>${cell}</td></#list></tr>
</#list>
      </tbody>
    </table>
  </#if>
</div>
</#list>
<script id="data" type="application/json">${data?no_esc}</script>
<#list scripts as script><script>${script?no_esc}</script></#list>
</body>
</html>
