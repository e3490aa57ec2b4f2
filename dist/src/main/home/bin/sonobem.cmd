@echo off
rem Runs Sonobem on the Java in JAVA_HOME or on the PATH. docs\reference\commands.md lists the variables.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"

set VERSION=0
set VECTOR=
for /f "tokens=1,2 delims=@" %%a in ('call "%JAVA%" --list-modules 2^>nul') do (
  if "%%a"=="java.base" for /f "delims=.-+" %%v in ("%%b") do set VERSION=%%v
  if "%%a"=="jdk.incubator.vector" set VECTOR=--add-modules=jdk.incubator.vector
)
if %VERSION% LSS 17 (
  echo error: Java 17 or later was not found. Install it, or set JAVA_HOME. 1>&2
  exit /b 1
)

rem Java reads two of these before the command line, and refuses two collectors, so no order lets
rem the user win. Each of our options is left out if the user has set it, or one that it would defeat.
set "USER_OPTIONS=- %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %JAVA_OPTS% %SONOBEM_JAVA_OPTS% %_JAVA_OPTIONS%"
set "COLLECTORS=+UseSerialGC +UseG1GC +UseZGC +UseShenandoahGC +UseEpsilonGC :-UseParallelGC"
set "JVM=%~dp0..\lib\jvm"
set OPTIONS="@%JVM%\loops.options" "@%JVM%\compiler.options"

call :offer heap MaxRAMPercentage "MaxRAMPercentage MaxRAMFraction"
call :offer heap InitialRAMPercentage "InitialRAMPercentage InitialRAMFraction"
call :offer collector UseParallelGC "%COLLECTORS%"
call :offer collector NewRatio "NewRatio %COLLECTORS%"

rem Up to Java 25 the launcher loads the Vector API itself, which spares users the incubator warning.
if defined VECTOR if %VERSION% LEQ 25 set VECTOR=-Dsonobem.loadVectorApi=true
set USER_OPTIONS | findstr /l "limit-modules sonobem.loadVectorApi" >nul || set OPTIONS=%OPTIONS% %VECTOR%

rem Felix uses sun.misc.Unsafe.
set UNSAFE=
if %VERSION% GEQ 24 set UNSAFE=--sun-misc-unsafe-memory-access=allow
set USER_OPTIONS | findstr /l sun-misc-unsafe-memory-access >nul || set OPTIONS=%OPTIONS% %UNSAFE%

"%JAVA%" %OPTIONS% %JAVA_OPTS% %SONOBEM_JAVA_OPTS% -jar "%~dp0..\lib\launcher.jar" %*
exit /b %ERRORLEVEL%

rem Takes a file of options, the name of one in it, and the user's words that it yields to.
:offer
set USER_OPTIONS | findstr /l %3 >nul && exit /b
for /f "delims=" %%o in ('findstr /l /c:%2 "%JVM%\%1.options"') do set "OPTION=%%o"
set OPTIONS=%OPTIONS% %OPTION%
exit /b
