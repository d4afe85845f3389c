import type { HelperProgram } from './helper.js';

/** C# 5, the version that Windows PowerShell compiles. */
export const WINDOWS_SOURCE = String.raw`
using System; using System.Collections; using System.Collections.Generic; using System.Diagnostics;
using System.Drawing; using System.IO; using System.Linq; using System.Runtime.InteropServices; using System.Text;
using System.Threading; using System.Windows.Automation; using System.Windows.Automation.Text; using System.Windows.Forms;

public static class Saywire {
  [StructLayout(LayoutKind.Sequential)] struct Key { public ushort Code, Scan; public uint Flags, Time; public IntPtr Extra; public int Pad1, Pad2; }
  [StructLayout(LayoutKind.Sequential)] struct Input { public uint Type; public Key Key; }
  [StructLayout(LayoutKind.Sequential)] struct Box { public int Left, Top, Right, Bottom; }
  [DllImport("user32")] static extern uint SendInput(uint count, Input[] inputs, int size);
  [DllImport("user32")] static extern uint MapVirtualKey(uint code, uint kind);
  [DllImport("user32")] static extern short GetAsyncKeyState(int code);
  [DllImport("user32")] static extern IntPtr GetForegroundWindow();
  [DllImport("user32")] static extern bool SetForegroundWindow(IntPtr window);
  [DllImport("user32")] static extern bool SetProcessDPIAware();
  [DllImport("user32")] static extern bool GetWindowRect(IntPtr window, out Box box);
  [DllImport("user32")] static extern int GetWindowThreadProcessId(IntPtr window, out int pid);
  [DllImport("user32", CharSet = CharSet.Unicode)] static extern int GetWindowText(IntPtr window, StringBuilder text, int size);
  [DllImport("user32")] static extern bool OpenClipboard(IntPtr owner);
  [DllImport("user32")] static extern bool CloseClipboard();
  [DllImport("user32")] static extern bool EmptyClipboard();
  [DllImport("user32")] static extern uint EnumClipboardFormats(uint after);
  [DllImport("user32")] static extern IntPtr GetClipboardData(uint format);
  [DllImport("user32")] static extern IntPtr SetClipboardData(uint format, IntPtr memory);
  [DllImport("user32")] static extern uint GetClipboardSequenceNumber();
  [DllImport("user32", CharSet = CharSet.Unicode)] static extern uint RegisterClipboardFormat(string name);
  [DllImport("kernel32")] static extern IntPtr GlobalAlloc(uint flags, IntPtr size);
  [DllImport("kernel32")] static extern IntPtr GlobalLock(IntPtr memory);
  [DllImport("kernel32")] static extern bool GlobalUnlock(IntPtr memory);
  [DllImport("kernel32")] static extern IntPtr GlobalSize(IntPtr memory);
  [DllImport("kernel32")] static extern IntPtr OpenProcess(uint access, bool inherit, int pid);
  [DllImport("kernel32")] static extern bool CloseHandle(IntPtr handle);
  [DllImport("advapi32")] static extern bool OpenProcessToken(IntPtr process, uint access, out IntPtr token);
  [DllImport("advapi32")] static extern bool GetTokenInformation(IntPtr token, int kind, out int value, int size, out int used);

  const uint UnicodeText = 13, KeyUp = 2, AsUnicode = 4;
  static readonly Dictionary<string, ushort> Modifiers = new Dictionary<string, ushort> { { "shift", 0xA0 }, { "ctrl", 0xA2 }, { "alt", 0xA4 }, { "super", 0x5B } };
  static Dictionary<uint, byte[]> saved;
  static Form owner;
  static NotifyIcon icon;

  static void WithClipboard(Action use) {
    for (int attempt = 0; !OpenClipboard(owner.Handle); attempt++) {
      if (attempt == 100) throw new Exception("Another program keeps the clipboard open.");
      Thread.Sleep(10);
    }
    try { use(); } finally { CloseClipboard(); }
  }
  static void Save(long room) {
    var formats = new Dictionary<uint, byte[]>();
    var handles = new[] { 2u, 3u, 9u, 14u, RegisterClipboardFormat("DataObject"), RegisterClipboardFormat("Ole Private Data") };
    WithClipboard(() => {
      for (uint format = EnumClipboardFormats(0); format != 0; format = EnumClipboardFormats(format)) {
        // Handles cannot be copied as bytes. Windows makes a bitmap again from its DIB.
        if (handles.Contains(format) || (format >= 0x80 && format < 0x400)) continue;
        IntPtr memory = GetClipboardData(format);
        long size = memory == IntPtr.Zero ? 0 : (long)GlobalSize(memory);
        if (size == 0 || size > room) continue;
        room -= size;
        formats[format] = new byte[size];
        Marshal.Copy(GlobalLock(memory), formats[format], 0, (int)size);
        GlobalUnlock(memory);
      }
    });
    saved = formats;
  }
  static void Put(Dictionary<uint, byte[]> formats, bool transient) {
    if (transient && formats.Count > 0) {
      foreach (var name in new[] { "ExcludeClipboardContentFromMonitorProcessing", "CanIncludeInClipboardHistory", "CanUploadToCloudClipboard" })
        formats[RegisterClipboardFormat(name)] = new byte[4];
    }
    WithClipboard(() => {
      EmptyClipboard();
      foreach (var pair in formats) {
        IntPtr memory = GlobalAlloc(2, (IntPtr)pair.Value.Length);
        Marshal.Copy(pair.Value, 0, GlobalLock(memory), pair.Value.Length);
        GlobalUnlock(memory);
        if (SetClipboardData(pair.Key, memory) == IntPtr.Zero && pair.Key == UnicodeText) throw new Exception("The clipboard refused the text.");
      }
    });
  }

  static Input Stroke(ushort code, ushort scan, uint flags) { return new Input { Type = 1, Key = new Key { Code = code, Scan = scan, Flags = flags } }; }
  static bool Send(IEnumerable<Input> strokes) { var all = strokes.ToArray(); return SendInput((uint)all.Length, all, Marshal.SizeOf(typeof(Input))) == all.Length; }
  // Remote desktops pass on scan codes only.
  static void Hold(List<ushort> codes) {
    bool sent = Send(codes.Select(code => Stroke(code, (ushort)MapVirtualKey(code, 0), 0)));
    Send(Enumerable.Reverse(codes).Select(code => Stroke(code, (ushort)MapVirtualKey(code, 0), KeyUp)));
    if (!sent) throw new Exception("Windows blocked the keys.");
  }
  static bool IsElevated(int pid) {
    IntPtr process = OpenProcess(0x1000, false, pid), token;
    if (process == IntPtr.Zero) return false;
    int elevated = 1, used;
    if (OpenProcessToken(process, 8, out token)) { GetTokenInformation(token, 20, out elevated, 4, out used); CloseHandle(token); }
    CloseHandle(process);
    return elevated != 0;
  }
  static string Screenshot(IntPtr window) {
    Box box;
    if (!GetWindowRect(window, out box)) return null;
    int width = box.Right - box.Left, height = box.Bottom - box.Top;
    double scale = Math.Min(1, 1280.0 / Math.Max(width, height));
    using (var whole = new Bitmap(width, height)) using (var canvas = Graphics.FromImage(whole)) using (var bytes = new MemoryStream()) {
      canvas.CopyFromScreen(box.Left, box.Top, 0, 0, whole.Size);
      using (var small = new Bitmap(whole, (int)(width * scale), (int)(height * scale))) small.Save(bytes, System.Drawing.Imaging.ImageFormat.Jpeg);
      return Convert.ToBase64String(bytes.ToArray());
    }
  }
  static object ReadField(int chars) {
    var field = AutomationElement.FocusedElement;
    object pattern;
    if (field == null) return null;
    if (field.Current.IsPassword) return new { secret = true };
    if (!field.TryGetCurrentPattern(TextPattern.Pattern, out pattern)) return null;
    var selected = ((TextPattern)pattern).GetSelection().FirstOrDefault();
    if (selected == null) return null;
    TextPatternRange before = selected.Clone(), after = selected.Clone();
    before.MoveEndpointByRange(TextPatternRangeEndpoint.End, selected, TextPatternRangeEndpoint.Start);
    before.MoveEndpointByUnit(TextPatternRangeEndpoint.Start, TextUnit.Character, -chars);
    after.MoveEndpointByRange(TextPatternRangeEndpoint.Start, selected, TextPatternRangeEndpoint.End);
    after.MoveEndpointByUnit(TextPatternRangeEndpoint.End, TextUnit.Character, chars);
    return new { secret = false, before = before.GetText(chars), selection = selected.GetText(-1), after = after.GetText(chars) };
  }

  static object Describe(IntPtr window) {
    int pid;
    GetWindowThreadProcessId(window, out pid);
    var title = new StringBuilder(1000);
    GetWindowText(window, title, title.Capacity);
    return new { id = window.ToString(), pid, app = Process.GetProcessById(pid).ProcessName, title = title.ToString() };
  }

  static object Run(Dictionary<string, object> request) {
    IntPtr front = GetForegroundWindow();
    int pid;
    GetWindowThreadProcessId(front, out pid);
    switch ((string)request["op"]) {
      case "stamp": return GetClipboardSequenceNumber().ToString();
      case "save": Save(Convert.ToInt64(request["maxBytes"])); return null;
      case "restore": if (saved != null) Put(saved, true); saved = null; return null;
      case "write":
        Put(new Dictionary<uint, byte[]> { { UnicodeText, Encoding.Unicode.GetBytes(request["text"] + "\0") } }, (bool)request["transient"]);
        return GetClipboardSequenceNumber().ToString();
      case "readText": return Clipboard.GetText();
      case "obstacle": return IsElevated(pid) && !IsElevated(Process.GetCurrentProcess().Id) ? "The app runs as administrator, so Windows keeps Saywire's keys from it." : null;
      case "modifiersHeld": return new[] { 0x10, 0x11, 0x12, 0x5B, 0x5C }.Any(code => GetAsyncKeyState(code) < 0);
      case "pressLetter":
        // A letter's virtual key is the same in every layout.
        Hold(((IEnumerable)request["modifiers"]).Cast<string>().Select(name => Modifiers[name]).Concat(new[] { (ushort)char.ToUpperInvariant(((string)request["key"])[0]) }).ToList());
        return true;
      case "type":
        var units = string.Concat(((IEnumerable)request["characters"]).Cast<string>());
        if (!Send(units.SelectMany(unit => new[] { Stroke(0, unit, AsUnicode), Stroke(0, unit, AsUnicode | KeyUp) }))) throw new Exception("Windows blocked the keys.");
        return null;
      case "activeWindow": return front == IntPtr.Zero ? null : Describe(front);
      case "listWindows":
        return AutomationElement.RootElement.FindAll(TreeScope.Children, Condition.TrueCondition).Cast<AutomationElement>()
          .Select(window => (IntPtr)window.Current.NativeWindowHandle).Where(window => window != IntPtr.Zero).Select(window => Describe(window)).ToArray();
      case "activate":
        // Only the program that sent the last input may move the focus. Key 0xE8 is unassigned.
        Send(new[] { Stroke(0xE8, 0, KeyUp) });
        return SetForegroundWindow((IntPtr)long.Parse((string)request["id"]));
      case "screenshot": return Screenshot((IntPtr)long.Parse((string)request["id"]));
      case "readField": return ReadField(Convert.ToInt32(request["chars"]));
      // UI Automation can replace a field's whole value, but not insert at the cursor.
      case "insertInField": return false;
      case "notify": icon.Visible = true; icon.ShowBalloonTip(8000, (string)request["title"], (string)request["body"], ToolTipIcon.None); return null;
      default: throw new Exception("Unknown request.");
    }
  }

  public static void Serve() {
    SetProcessDPIAware();
    owner = new Form();
    GC.KeepAlive(owner.Handle);
    icon = new NotifyIcon { Icon = SystemIcons.Information, Text = "Saywire" };
    icon.BalloonTipClosed += (sender, args) => icon.Visible = false;
    var json = new System.Web.Script.Serialization.JavaScriptSerializer { MaxJsonLength = int.MaxValue };
    var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false)) { AutoFlush = true };
    // The clipboard's owner must keep handling messages, or the next program to copy would hang.
    new Thread(() => {
      for (string line; (line = Console.In.ReadLine()) != null;) {
        object reply = null;
        owner.Invoke((Action)(() => {
          try { reply = new { result = Run(json.Deserialize<Dictionary<string, object>>(line)) }; }
          catch (Exception error) { reply = new { error = error.Message }; }
        }));
        output.WriteLine(json.Serialize(reply));
      }
      Environment.Exit(0);
    }).Start();
    Application.Run();
  }
}
`;

/** The source is too long for a command line, so it comes as the first line of input. */
const BOOTSTRAP = [
  "$ErrorActionPreference = 'Stop'",
  '$source = [Text.Encoding]::UTF8.GetString([Convert]::FromBase64String([Console]::In.ReadLine()))',
  'Add-Type -TypeDefinition $source -ReferencedAssemblies System.Core,System.Drawing,System.Windows.Forms,System.Web.Extensions,UIAutomationClient,UIAutomationTypes,WindowsBase',
  '[Saywire]::Serve()',
].join('; ');

export const WINDOWS_HELPER: HelperProgram = {
  program: 'powershell.exe',
  args: ['-NoLogo', '-NoProfile', '-NonInteractive', '-Sta', '-InputFormat', 'None', '-Command', BOOTSTRAP],
  firstLine: Buffer.from(WINDOWS_SOURCE).toString('base64'),
};
