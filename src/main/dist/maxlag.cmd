@echo off
rem Runs maxlag from its archive on Windows. It needs Java 17 or newer.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" --enable-native-access=ALL-UNNAMED %MAXLAG_OPTS% "-Dmaxlag.home=%~dp0.." -cp "%~dp0..\lib\*;%MAXLAG_CLASSPATH%" org.maxlag.cli.Main %*
