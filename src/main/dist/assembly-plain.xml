<!-- Without the native libraries of OR-Tools, and so without the backends cpsat and mip. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plain</id>
  <formats>
    <format>zip</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>src/main/dist/files.xml</componentDescriptor>
  </componentDescriptors>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>true</useProjectArtifact>
      <excludes>
        <exclude>com.google.ortools:ortools-darwin-*</exclude>
        <exclude>com.google.ortools:ortools-linux-*</exclude>
        <exclude>com.google.ortools:ortools-win32-*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
