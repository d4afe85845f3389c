import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import type { Mixer } from '../sound-system.js';

/** PowerShell takes about a second to start and much memory to stay, so it stays only between close takes. */
const KEPT_RUNNING_MS = 60_000;

// Core Audio's COM interfaces. Methods are found by their order, so unused ones keep their places as `_N`.
// Each line in is "OUTPUT|LEVEL", either of which may be empty, and each line out is the same, filled in.
const SCRIPT = `
Add-Type -TypeDefinition @'
using System;
using System.Runtime.InteropServices;
[Guid("5CDF2C82-841E-4546-9722-0CF74078229A"), InterfaceType(ComInterfaceType.InterfaceIsIUnknown)]
interface IAudioEndpointVolume {
  void _0(); void _1(); void _2(); void _3();
  void SetMasterVolumeLevelScalar(float level, IntPtr context);
  void _5();
  float GetMasterVolumeLevelScalar();
}
[Guid("D666063F-1587-4E43-81F1-B948E807363F"), InterfaceType(ComInterfaceType.InterfaceIsIUnknown)]
interface IMMDevice {
  IAudioEndpointVolume Activate(ref Guid id, int context, IntPtr parameters);
  void _1();
  [return: MarshalAs(UnmanagedType.LPWStr)] string GetId();
}
[Guid("A95664D2-9614-4F35-A746-DE8DB63617E6"), InterfaceType(ComInterfaceType.InterfaceIsIUnknown)]
interface IMMDeviceEnumerator {
  void _0();
  IMMDevice GetDefaultAudioEndpoint(int flow, int role);
  IMMDevice GetDevice([MarshalAs(UnmanagedType.LPWStr)] string id);
}
[ComImport, Guid("BCDE0395-E52F-467C-8E3D-C4579291692E")] class Devices {}
public static class Mixer {
  public static string Answer(string line) {
    try {
      var parts = line.Split('|');
      var devices = (IMMDeviceEnumerator)new Devices();
      var device = parts[0] == "" ? devices.GetDefaultAudioEndpoint(0, 1) : devices.GetDevice(parts[0]);
      var id = typeof(IAudioEndpointVolume).GUID;
      var volume = device.Activate(ref id, 23, IntPtr.Zero);
      if (parts[1] != "") volume.SetMasterVolumeLevelScalar(int.Parse(parts[1]) / 1000f, IntPtr.Zero);
      return device.GetId() + "|" + (int)Math.Round(volume.GetMasterVolumeLevelScalar() * 1000);
    } catch { return ""; }
  }
}
'@
while (($line = [Console]::In.ReadLine()) -ne $null) { [Console]::Out.WriteLine([Mixer]::Answer($line)) }
`;

interface Helper {
  child: ChildProcessByStdio<Writable, Readable, null>;
  lines: AsyncIterator<string>;
}

/** Calls must not overlap. */
export function windowsMixer(env: NodeJS.ProcessEnv): Mixer {
  let helper: Helper | undefined;
  let idleTimer: NodeJS.Timeout | undefined;

  function start(): Helper {
    const encoded = Buffer.from(SCRIPT, 'utf16le').toString('base64');
    const flags = ['-NoProfile', '-NonInteractive', '-InputFormat', 'None', '-EncodedCommand', encoded];
    const child = spawn('powershell.exe', flags, {
      env,
      stdio: ['pipe', 'pipe', 'ignore'],
      windowsHide: true,
    });
    // Either failure also ends the output, which is where it is noticed.
    child.on('error', () => {}).stdin.on('error', () => {});
    return { child, lines: createInterface({ input: child.stdout })[Symbol.asyncIterator]() };
  }

  function close(): void {
    clearTimeout(idleTimer);
    helper?.child.kill();
    helper = undefined;
  }

  async function ask(line: string): Promise<string> {
    clearTimeout(idleTimer);
    idleTimer = setTimeout(close, KEPT_RUNNING_MS);
    const { child, lines } = (helper ??= start());
    child.stdin.write(`${line}\n`);
    const answer = await lines.next();
    if (!answer.done) return answer.value;
    close();
    throw new Error('PowerShell ended before it answered.');
  }

  return {
    async read(named = '') {
      const [output, level] = (await ask(`${named}|`)).split('|');
      return output ? { output, levels: [Number(level)] } : undefined;
    },
    async write({ output, levels }) {
      if (!(await ask(`${output}|${levels[0]}`))) throw new Error('Windows refused the volume.');
    },
    close,
  };
}
