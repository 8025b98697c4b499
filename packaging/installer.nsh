# electron-builder's own check ends the app and its PTT guard outright, which could leave a radio transmitting.
# This one waits for the operator instead. A silent installation gives up.
!macro customCheckAppRunning
  !insertmacro IS_POWERSHELL_AVAILABLE
  ${do}
    !insertmacro FIND_PROCESS "${APP_EXECUTABLE_FILENAME}" $R0
    ${if} $R0 != 0
      ${break}
    ${endIf}
    ${if} ${cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Afterglow is running. Close it, so that it can release the radio, then choose Retry." /SD IDCANCEL IDCANCEL`
      SetErrorLevel 2
      Quit
    ${endIf}
  ${loop}
!macroend
