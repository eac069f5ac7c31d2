// bin\sitesip.exe, the command of the Windows package. It runs ..\sitesip.exe as plain Node with the same arguments.
//
// Electron is a window program: no shell waits for it, and it has no console. So this one waits, and carries the screen, the
// keyboard and Ctrl+C through pipes, whose other ends are in electron/main/app/console-link.ts. A batch file would not do,
// since it takes the & and % of a URL for its own.
//
// After a change, run: node build/assets/console/compile.mjs
#include <windows.h>

#define LONGEST 32768
#define CHUNK 4096
#define SCRIPT L"\\resources\\app.asar\\dist\\desktop\\packaged-launcher.js"
#define CTRL_Z 26

static WCHAR folder[LONGEST], program[LONGEST + 32], line[4 * LONGEST], pipes[64];
static HANDLE keyboard, screen, signals;
static DWORD keyboardMode;
static BOOL isEchoOff;
static PROCESS_INFORMATION child;

static BOOL isConsole(HANDLE handle) {
  DWORD mode;
  return GetConsoleMode(handle, &mode);
}

static HANDLE inheritable(HANDLE handle) {
  SetHandleInformation(handle, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
  return handle;
}

static HANDLE offerPipe(const WCHAR *ending) {
  WCHAR name[96];
  lstrcatW(lstrcpyW(name, pipes), ending);
  DWORD access = PIPE_ACCESS_DUPLEX | FILE_FLAG_FIRST_PIPE_INSTANCE;
  return CreateNamedPipeW(name, access, PIPE_REJECT_REMOTE_CLIENTS, 1, CHUNK, CHUNK, 0, NULL);
}

// How many of these UTF-8 bytes come before a character that is cut off.
static DWORD wholeLength(const BYTE *bytes, DWORD length) {
  for (DWORD back = 1; back <= 3 && back <= length; back++) {
    BYTE lead = bytes[length - back];
    if (lead >= 0xC0) return back < (lead >= 0xF0 ? 4u : lead >= 0xE0 ? 3u : 2u) ? length - back : length;
  }
  return length;
}

static DWORD WINAPI showOutput(void *pipe) {
  static BYTE bytes[CHUNK];
  static WCHAR text[CHUNK];
  DWORD held = 0, count;
  while (ReadFile(pipe, bytes + held, CHUNK - held, &count, NULL)) {
    DWORD length = held + count, whole = wholeLength(bytes, length);
    WriteConsoleW(screen, text, MultiByteToWideChar(CP_UTF8, 0, (char *)bytes, whole, text, CHUNK), &count, NULL);
    for (held = 0; whole < length;) bytes[held++] = bytes[whole++];
  }
  return 0;
}

// The keyboard is read only once the command connects, so that what is typed ahead stays the shell's.
static BOOL awaitReader(HANDLE pipe) {
  return ConnectNamedPipe(pipe, NULL) || GetLastError() == ERROR_PIPE_CONNECTED;
}

static BOOL passLine(HANDLE pipe) {
  WCHAR text[CHUNK / 8];
  char bytes[CHUNK / 2];
  DWORD count;
  if (!ReadConsoleW(keyboard, text, ARRAYSIZE(text), &count, NULL) || count == 0 || text[0] == CTRL_Z) return FALSE;
  return WriteFile(pipe, bytes, WideCharToMultiByte(CP_UTF8, 0, text, count, bytes, sizeof bytes, NULL, NULL), &count, NULL);
}

static DWORD WINAPI passLines(void *pipe) {
  if (awaitReader(pipe)) while (passLine(pipe)) continue;
  return CloseHandle(pipe);
}

static DWORD WINAPI passPassword(void *pipe) {
  if (awaitReader(pipe)) {
    isEchoOff = SetConsoleMode(keyboard, keyboardMode & ~ENABLE_ECHO_INPUT);
    passLine(pipe);
    SetConsoleMode(keyboard, keyboardMode);
  }
  return CloseHandle(pipe);
}

static BOOL WINAPI passInterrupt(DWORD event) {
  DWORD count;
  if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) return FALSE;
  // Until it has connected, it has begun nothing.
  if (!WriteFile(signals, "!", 1, &count, NULL)) TerminateProcess(child.hProcess, 130);
  return TRUE;
}

static const WCHAR *afterProgramName(const WCHAR *at) {
  for (BOOL isQuoted = FALSE; *at && (isQuoted || *at > L' '); at++) isQuoted ^= *at == L'"';
  return at;
}

static void writeCommandLine(void) {
  DWORD length = GetModuleFileNameW(NULL, folder, LONGEST);
  for (int names = 2; names > 0 && length > 0;) names -= folder[--length] == L'\\';
  folder[length] = 0;
  lstrcatW(lstrcpyW(program, folder), L"\\sitesip.exe");
  const WCHAR *parts[] = {L"\"", program, L"\" \"", folder, SCRIPT L"\"", afterProgramName(GetCommandLineW())};
  for (UINT i = 0; i < ARRAYSIZE(parts); i++) lstrcatW(line, parts[i]);
}

// Only a console that knows escape sequences can show the line of progress.
static void offerColumns(HANDLE out, DWORD mode) {
  CONSOLE_SCREEN_BUFFER_INFO info;
  WCHAR columns[16];
  if (!GetConsoleScreenBufferInfo(out, &info) || !SetConsoleMode(out, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING)) return;
  wsprintfW(columns, L"%d", info.srWindow.Right - info.srWindow.Left + 1);
  SetEnvironmentVariableW(L"SITESIP_CONSOLE_COLUMNS", columns);
}

void start(void) {
  static STARTUPINFOW startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES};
  HANDLE out = GetStdHandle(STD_OUTPUT_HANDLE), err = GetStdHandle(STD_ERROR_HANDLE), fromChild, toScreen;
  keyboard = GetStdHandle(STD_INPUT_HANDLE);
  screen = isConsole(out) ? out : err;

  wsprintfW(pipes, L"\\\\.\\pipe\\sitesip-%lu-%lu-", GetCurrentProcessId(), GetTickCount());
  signals = offerPipe(L"signals");
  BOOL isTyped = GetConsoleMode(keyboard, &keyboardMode);
  if (isTyped) {
    CreateThread(NULL, 0, passLines, offerPipe(L"lines"), 0, NULL);
    CreateThread(NULL, 0, passPassword, offerPipe(L"password"), 0, NULL);
  }
  SetEnvironmentVariableW(L"SITESIP_CONSOLE_PIPES", pipes);
  SetEnvironmentVariableW(L"SITESIP_CONSOLE_TYPED", isTyped ? L"1" : NULL);
  SetEnvironmentVariableW(L"ELECTRON_RUN_AS_NODE", L"1");

  // One pipe for both keeps their order.
  CreatePipe(&fromChild, &toScreen, NULL, 0);
  startup.hStdInput = isTyped ? NULL : inheritable(keyboard);
  startup.hStdOutput = inheritable(isConsole(out) ? toScreen : out);
  startup.hStdError = inheritable(isConsole(err) ? toScreen : err);

  DWORD code = 1, count, outMode;
  if (GetConsoleMode(out, &outMode)) offerColumns(out, outMode);
  writeCommandLine();
  if (!CreateProcessW(program, line, NULL, NULL, TRUE, 0, NULL, NULL, &startup, &child)) {
    static const char fault[] = "sitesip: Cannot start ..\\sitesip.exe; this command must stay in Sitesip's bin folder.\r\n";
    WriteFile(err, fault, sizeof fault - 1, &count, NULL);
    ExitProcess(code);
  }
  SetConsoleCtrlHandler(passInterrupt, TRUE);
  CloseHandle(toScreen);
  HANDLE showing = CreateThread(NULL, 0, showOutput, fromChild, 0, NULL);
  WaitForSingleObject(child.hProcess, INFINITE);
  // Not for ever: a program that it started may still hold the pipe.
  WaitForSingleObject(showing, 5000);
  if (isEchoOff) SetConsoleMode(keyboard, keyboardMode);
  if (isConsole(out)) SetConsoleMode(out, outMode);
  GetExitCodeProcess(child.hProcess, &code);
  ExitProcess(code);
}
