import { SaywireError } from '@saywire/protocol';
import type { InsertionPlan } from './app-rules.js';
import type { Method, Target } from './desktop.js';
import type { Driver } from './driver.js';
import { openPane } from './panes.js';
import type { Paster } from './paster.js';
import { reachTarget, type Cancellation } from './reach-target.js';
import type { Run } from './run-program.js';
import type { InsertionSettings } from './settings.js';
import { typedText, withoutLastNewline } from './terminal-text.js';

export interface DeliveryParts {
  driver: Driver;
  paster: Paster;
  run: Run;
  settings: InsertionSettings;
  /** Takes a failure that the delivery can go on without. */
  report(error: unknown): undefined;
}

interface DeliveryRequest {
  /** Gives the text. It is called once the target has the focus, just before the text is sent. */
  write(): Promise<string>;
  target: Target;
  plan: InsertionPlan;
  /** The selection that the text is to replace. */
  replacing: string | undefined;
  signal: Cancellation;
}

export interface Delivered {
  method: Method;
  /** Exactly what went in. */
  text: string;
  /** What is left of a paste. It says whether the app took the text. */
  afterPaste?: () => Promise<boolean>;
}

/** Puts text into a pane or a window, in the best way that the plan allows. */
export async function deliver(
  parts: DeliveryParts,
  { write, target, plan, replacing, signal }: DeliveryRequest,
): Promise<Delivered> {
  const { driver, paster, run, settings } = parts;
  const { keyboard, accessibility } = driver;
  const { window, pane } = target;
  if (pane) {
    const text = await write();
    if (text) await openPane(pane, run).paste(text);
    return { method: 'pane', text };
  }
  if (plan.method === 'copy')
    throw new SaywireError('insertion_failed', 'The rule for this app is to copy only.');
  if (replacing !== undefined && (await readSelection(parts, target, plan.kind, signal)) !== replacing) {
    throw new SaywireError('insertion_failed', 'The selection has changed.');
  }
  const triesField = settings.accessibility && plan.accessibility && plan.method === 'paste';
  if (!triesField) await keyboard.prepare();
  // A paste checks again just before its chord.
  await reachTarget(driver, window, signal);
  const text = await write();
  if (!text) return { method: plan.method, text };
  if (triesField) {
    if (await accessibility.insert(window, text)) return { method: 'accessibility', text };
    await keyboard.prepare();
  }
  if (plan.method === 'type') {
    const typed = typedText(text);
    await keyboard.type(typed);
    return { method: 'type', text: typed };
  }
  const mayBeTerminal = replacing === undefined && ['unknown', 'code'].includes(plan.kind);
  const pasted = mayBeTerminal ? withoutLastNewline(text) : text;
  const afterPaste = await paster.paste({ text: pasted, window, plan, settings, signal });
  return { method: plan.method, text: pasted, afterPaste };
}

export async function readSelection(
  { driver, paster, report }: DeliveryParts,
  target: Target,
  kind: InsertionPlan['kind'],
  signal: Cancellation,
): Promise<string | undefined> {
  if (target.pane || kind === 'terminal') return undefined;
  const field = await driver.accessibility.read(target.window).catch(report);
  if (field?.secret) return undefined;
  if (field?.selection) return field.selection;
  await driver.keyboard.prepare();
  await reachTarget(driver, target.window, signal);
  const copied = await paster.copySelection();
  // With nothing selected, code editors copy the cursor's line.
  return kind === 'code' && /^.*\r?\n$/.test(copied ?? '') ? undefined : copied;
}
