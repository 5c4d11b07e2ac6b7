@echo off
rem Starts Transiq on the Java runtime of JAVA_HOME, or else of the PATH. JAVA_OPTS overrides the JVM options here.
setlocal
set "TRANSIQ_JAVA=java"
if defined JAVA_HOME set "TRANSIQ_JAVA=%JAVA_HOME%\bin\java.exe"
"%TRANSIQ_JAVA%" "@%~dp0..\lib\jvm.options" %JAVA_OPTS% -cp "%~dp0..\lib\transiq.jar" org.transiq.cli.Main %*
exit /b %ERRORLEVEL%
