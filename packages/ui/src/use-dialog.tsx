import { useRef, useState, type ReactNode } from 'react';
import { Dialog } from './dialog.js';
import { useAttempt } from './use-attempt.js';

export interface DialogForm {
  title: string;
  action: string;
  danger?: boolean;
  body: ReactNode;
  /** If this fails, the dialog stays open with what was typed, and says why. */
  submit(text: (name: string) => string): Promise<unknown>;
}

/** @deprecated Use DialogForm. */
export type Question = DialogForm;

function FormDialog({ form, onClose }: { form: DialogForm; onClose(): void }): ReactNode {
  const { problem, run } = useAttempt();
  const isBusy = useRef(false);
  const { body, submit, ...look } = form;
  function answer(values: FormData): void {
    if (isBusy.current) return;
    isBusy.current = true;
    const text = (name: string): string => {
      const value = values.get(name);
      return typeof value === 'string' ? value : '';
    };
    run(async () => {
      try {
        await submit(text);
        onClose();
      } finally {
        isBusy.current = false;
      }
    });
  }
  return (
    <Dialog {...look} problem={problem} onClose={onClose} onSubmit={answer}>
      {body}
    </Dialog>
  );
}

export function useDialog(): [dialog: ReactNode, ask: (form: DialogForm) => void] {
  const [form, ask] = useState<DialogForm>();
  return [form && <FormDialog form={form} onClose={() => ask(undefined)} />, ask];
}
