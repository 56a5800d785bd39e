${graph?no_esc}
<style>
  table { border-collapse: collapse; margin: 1.5rem 0 3rem; }
  caption { text-align: left; font-weight: bold; white-space: nowrap; }
  th, td { text-align: left; padding: 0.15rem 1rem 0.15rem 0; }
  td { font-family: monospace; white-space: nowrap; }
</style>
<#list findings as finding><p class="finding">${finding}</p></#list>
<#list tables as table>
<table>
  <caption>${table.caption}</caption>
  <tr><#list table.header as cell><th>${cell}</th></#list></tr>
  <#list table.rows as row><tr><#list row as cell><td>${cell}</td></#list></tr></#list>
</table>
</#list>
</body></html>
