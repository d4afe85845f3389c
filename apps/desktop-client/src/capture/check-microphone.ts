import type { SaywireError } from '@saywire/protocol';
import { splitAdvice, type Check } from '../platform/check.js';
import { createCapture, type CaptureOptions } from './create-capture.js';
import { BYTES_PER_MS } from './open-device.js';
import type { MicrophoneSettings } from './settings.js';

export interface MicrophoneCheckOptions extends Pick<CaptureOptions, 'env' | 'findSystem'> {
  /** How much audio to take. Zeros alone are listened to until they count as a mute. */
  listenMs?: number;
}

const FULL_SCALE = 0x7fff;
const CLIPPED_SHARE = 0.01;
const PERMISSION: Record<string, string> = {
  darwin: ' Allow Saywire, or its terminal, in System Settings > Privacy & Security > Microphone.',
  win32: ' Let desktop apps use it, in Settings > Privacy & security > Microphone.',
};

export async function checkMicrophone(
  settings: MicrophoneSettings,
  { listenMs = 1000, ...options }: MicrophoneCheckOptions = {},
): Promise<Check[]> {
  const capture = createCapture({ ...settings, warm: false }, options);
  let [bytes, peak, clipped] = [0, 0, 0];
  const lost = await new Promise<SaywireError | undefined>((resolve) => {
    const onAudio = (pcm: Uint8Array): void => {
      bytes += pcm.length;
      for (const sample of new Int16Array(pcm.buffer, pcm.byteOffset, pcm.length / 2)) {
        peak = Math.max(peak, Math.abs(sample));
        if (Math.abs(sample) >= FULL_SCALE) clipped++;
      }
      if (peak > 0 && bytes >= listenMs * BYTES_PER_MS) resolve(undefined);
    };
    capture.record({ onAudio, onMuted: () => resolve(undefined), onLost: resolve }, { preRoll: false });
  });
  await capture.close();

  const check = { name: 'microphone', required: true, ok: false };
  const device = settings.device ? `"${settings.device}"` : 'The default microphone';
  const permission = PERMISSION[process.platform] ?? '';
  if (lost) {
    const { detail, fix = '' } = splitAdvice(lost.message);
    return [{ ...check, detail, fix: fix + permission }];
  }
  if (peak === 0) {
    const fix = `Unmute it, on the device and in the sound settings, or choose another as microphone.device.${permission}`;
    return [{ ...check, detail: `${device} gives only silence.`, fix }];
  }
  if (clipped > (bytes / 2) * CLIPPED_SHARE) {
    const fix = 'Lower its input volume in the sound settings.';
    return [{ ...check, required: false, detail: `${device} is so loud that it distorts.`, fix }];
  }
  const peakDb = Math.round(20 * Math.log10(peak / FULL_SCALE));
  return [{ ...check, ok: true, detail: `${device} works, with a peak of ${peakDb} dB.` }];
}
