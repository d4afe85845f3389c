import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';

interface Props {
  title: string;
  /** The label of the button that submits. */
  action: string;
  danger?: boolean;
  problem?: string;
  onSubmit(values: FormData): void;
  onClose(): void;
  children: ReactNode;
}

/** A modal form, open while it is rendered. The browser holds focus inside it and gives focus back. */
export function Dialog({ title, action, danger, problem, onSubmit, onClose, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const element = dialog.current!;
    element.showModal();
    return () => {
      element.close();
      // The button that opened it may have gone with what was deleted, and the keyboard would start from the top.
      setTimeout(() => {
        if (document.activeElement === document.body)
          document.querySelector('h1')?.focus({ preventScroll: true });
      });
    };
  }, []);
  return (
    <dialog ref={dialog} className="dialog" aria-labelledby={titleId} onCancel={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit(new FormData(event.currentTarget));
        }}
      >
        <h2 id={titleId}>{title}</h2>
        {children}
        <div className="dialog-actions">
          {problem && (
            <p className="field-problem" role="alert">
              {problem}
            </p>
          )}
          <button type="button" className="button" onClick={onClose}>
            Cancel
          </button>
          <button className={danger ? 'button danger' : 'button primary'}>{action}</button>
        </div>
      </form>
    </dialog>
  );
}
