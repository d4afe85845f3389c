import { CommandError, EXIT, printableLine } from '@saywire/terminal';

export interface Choice<Value extends string> {
  value: Value;
  label: string;
  hint?: string;
}

/** Each gives `usual` when nobody is there to answer. */
export interface Questions {
  choose<Value extends string>(message: string, choices: Choice<Value>[], usual: Value): Promise<Value>;
  /** `check` says what is wrong with an answer. */
  text(message: string, usual: string, check: (answer: string) => string | undefined): Promise<string>;
  agree(message: string, usual: boolean): Promise<boolean>;
}

export const UNATTENDED: Questions = {
  choose: async (_message, _choices, usual) => usual,
  text: async (_message, usual) => usual,
  agree: async (_message, usual) => usual,
};

export async function terminalQuestions(): Promise<Questions> {
  const prompts = await import('@clack/prompts');
  function answered<Answer>(answer: Answer): Exclude<Answer, symbol> {
    if (!prompts.isCancel(answer)) return answer as Exclude<Answer, symbol>;
    throw new CommandError(EXIT.interrupted, 'Set-up was stopped. The steps that you finished are saved.');
  }
  prompts.intro('Set up dictation');
  return {
    async choose<Value extends string>(message: string, choices: Choice<Value>[], initialValue: Value) {
      const options = choices.map((choice) => ({ ...choice, label: printableLine(choice.label) }));
      return answered(
        await prompts.select<string>({ message, options, initialValue, maxItems: 10 }),
      ) as Value;
    },
    async text(message, usual, check) {
      const validate = (answer = ''): string | undefined => check(answer.trim() || usual);
      const answer = await prompts.text({ message, placeholder: usual, defaultValue: usual, validate });
      return answered(answer)?.trim() || usual;
    },
    agree: async (message, initialValue) => answered(await prompts.confirm({ message, initialValue })),
  };
}
