import { isDeepStrictEqual } from 'node:util';
import {
  POLISH_LIMITS,
  POLISH_MODES,
  SaywireError,
  type AppKind,
  type PolishContext,
  type PolishInputs,
  type PolishResult,
  type RuleFamily,
  type StreamOptions,
} from '@saywire/protocol';
import type { Desktop, Target } from '../insertion/desktop.js';
import type { ServerLink } from '../server/server-link.js';
import type { TakeResult } from './machine/state.js';
import type { DictationSettings } from './settings.js';
import type { Transcription } from './transcription.js';

/** Longer than it takes to learn of the window, and short enough that live text is not missed. */
const PLAN_WAIT_MS = 400;

/** The words arrived, but sending them again would not help. The selection has not been touched. */
export class RewriteError extends SaywireError {}

interface PolishPlan {
  mode: string;
  context: PolishContext;
  skipRules: RuleFamily[];
  /** For a mode that works on the selection or the clipboard. Reading those may wait for the key's release. */
  material?: Promise<Pick<PolishInputs, 'selection' | 'clipboard'>>;
}

const kindOf = ({ pane, appKind }: Target): AppKind | undefined => (pane ? 'terminal' : appKind);

export interface RecognitionParts {
  server: ServerLink;
  desktop: Desktop;
  settings: DictationSettings;
  /** A mode that works on the selection or the clipboard gives way to `clean`, where nothing can be confirmed. */
  wordsOnly?: boolean;
}

/**
 * Chooses a take's mode, and makes its text. The stream opens as soon as the target's options are known. If those are
 * slow to come it opens on the likeliest, and again, from the first sample, if the target turns out to want others.
 */
export class Recognition {
  /** Known once the target is, and left out where it is only the default. */
  chosenMode: string | undefined;
  private readonly plan: Promise<PolishPlan>;

  constructor(
    private readonly parts: RecognitionParts,
    private readonly transcription: Transcription,
    target: Promise<Target>,
    keyMode: string | undefined,
  ) {
    const { settings, server } = parts;
    this.chosenMode = keyMode;
    const mode = keyMode ?? settings.mode ?? server.defaultMode;
    let opened: StreamOptions | undefined;
    const open = (plan: PolishPlan): void => {
      const options = this.streamOptions(plan);
      if (!isDeepStrictEqual(options, opened)) transcription.open((opened = options));
    };
    const guess: PolishPlan = { mode, context: {}, skipRules: settings.skipRules };
    const guessing = setTimeout(open, PLAN_WAIT_MS, guess).unref();
    this.plan = target.then(async (found) => {
      guess.context.appKind = kindOf(found);
      const plan = await this.makePlan(found, keyMode);
      clearTimeout(guessing);
      open(plan);
      return plan;
    });
    // It is awaited in `finish`, unless the take is cancelled first.
    this.plan.catch(() => {});
  }

  async finish(): Promise<TakeResult> {
    const { mode, context, skipRules, material } = await this.plan;
    const transcript = await this.transcription.finish();
    const { text, raw = text, keepsCase, fallback, timings } = transcript;
    if (!material || !text)
      return {
        text,
        raw,
        mode: transcript.mode ?? 'raw',
        keepsCase,
        note: fallback?.message,
        serverMs: timings?.totalMs,
      };

    const { selection, clipboard } = await material;
    const refuse = (reason: string): RewriteError =>
      new RewriteError('unsupported_option', `Nothing was changed. ${reason}`);
    if (mode === 'rewrite' && !selection)
      throw refuse('Select the text to rewrite, then say what to do with it.');
    if ((selection?.length ?? 0) > POLISH_LIMITS.selectionChars) {
      throw refuse(`Select at most ${POLISH_LIMITS.selectionChars} characters.`);
    }
    const { language } = this.parts.settings;
    const client = await this.parts.server.client();
    const result: PolishResult = await client.polish({
      text,
      mode,
      language,
      context,
      selection,
      clipboard,
      ...(skipRules.length > 0 && { skipRules }),
    });
    if (selection && (result.fallback || !result.text))
      throw refuse(result.fallback?.message ?? 'The answer was empty.');
    return {
      text: result.text,
      raw,
      mode: result.mode,
      keepsCase: result.keepsCase,
      replacing: selection || undefined,
      note: result.fallback?.message,
    };
  }

  private async makePlan(target: Target, keyMode: string | undefined): Promise<PolishPlan> {
    const { settings, server, desktop } = this.parts;
    this.chosenMode = keyMode ?? target.mode ?? settings.mode;
    const [mode, seen] = await Promise.all([
      this.chosenMode ?? server.findDefaultMode(),
      desktop.readContext(target),
    ]);
    const appKind = kindOf(target);
    const context = { ...seen, ...(appKind && { appKind }) };
    // The cursor may move before the text is ready, so the fit is always ours, even where the server sees the text.
    const fitsHere: RuleFamily[] =
      (context.beforeCursor ?? context.afterCursor) === undefined ? [] : ['cursor'];
    const skipRules = [...new Set([...settings.skipRules, ...(target.skipRules ?? []), ...fitsHere])];
    const isBuiltIn = (POLISH_MODES as readonly string[]).includes(mode);
    // Where the template cannot be read it may be one that replaces the selection, which must then be previewed.
    const template = isBuiltIn ? '' : ((await server.template(mode).catch(() => '{selected}')) ?? '');
    const usesSelection = mode === 'rewrite' || template.includes('{selected}');
    const usesClipboard = template.includes('{clipboard}');
    if (!usesSelection && !usesClipboard) return { mode, context, skipRules };
    if (this.parts.wordsOnly) return { mode: 'clean', context, skipRules };
    const read = async (): NonNullable<PolishPlan['material']> => ({
      clipboard: usesClipboard ? await desktop.readClipboard() : undefined,
      selection: usesSelection ? await desktop.readSelection(target) : undefined,
    });
    return { mode, context, skipRules, material: read() };
  }

  private streamOptions({ mode, context, skipRules, material }: PolishPlan): StreamOptions {
    const { model, language, translateTo, liveText } = this.parts.settings;
    const polish = material || mode === 'rewrite' ? 'raw' : mode;
    // Without an LLM the server has no use for the app's name, only for its kind.
    const isPlain = polish === 'raw' || polish === 'clean';
    const matters = isPlain
      ? context.beforeCursor || context.afterCursor
      : Object.values(context).some(Boolean);
    return {
      model,
      language,
      polish,
      partials: liveText,
      speakers: false,
      ...(polish === 'translate' && { translateTo }),
      ...(polish === 'clean' && context.appKind && { context: { appKind: context.appKind } }),
      ...(matters && { context }),
      ...(polish !== 'raw' && skipRules.length > 0 && { skipRules }),
    };
  }
}
