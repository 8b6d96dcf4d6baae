@echo off
rem Starts Limen on Windows. JAVA_HOME chooses the Java; JAVA_OPTS adds options to it.
setlocal
set "LIMEN_JAVA=java"
if defined JAVA_HOME set "LIMEN_JAVA=%JAVA_HOME%\bin\java"
"%LIMEN_JAVA%" -XX:+UseSerialGC -Xmn48m %JAVA_OPTS% -jar "%~dp0..\lib\limen.jar" %*
set "LIMEN_EXIT=%ERRORLEVEL%"
if "%LIMEN_EXIT%"=="9009" echo error: Limen needs Java 17 or later. Install it, or set JAVA_HOME. 1>&2
exit /b %LIMEN_EXIT%
