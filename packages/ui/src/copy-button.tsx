import { useEffect, useState, type ReactNode } from 'react';
import { Icon } from './icon.js';

const LABELS = { copied: 'Copied', failed: 'Not copied' };
const CONFIRM_MS = 2000;

/** For an insecure origin, which has no `navigator.clipboard`. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return copied;
}

export function CopyButton({ text, label = 'Copy' }: { text: string; label?: string }): ReactNode {
  const [outcome, setOutcome] = useState<keyof typeof LABELS | 'idle'>('idle');
  useEffect(() => {
    if (outcome === 'idle') return;
    const timer = setTimeout(() => setOutcome('idle'), CONFIRM_MS);
    return () => clearTimeout(timer);
  }, [outcome]);
  const write = async (): Promise<void> => navigator.clipboard.writeText(text);
  const copy = (): void =>
    void write().then(
      () => setOutcome('copied'),
      () => setOutcome(copyByCommand(text) ? 'copied' : 'failed'),
    );
  return (
    <button className="button quiet" disabled={!text} onClick={copy}>
      <Icon name={outcome === 'copied' ? 'check' : 'copy'} />
      <span aria-live="polite">{outcome === 'idle' ? label : LABELS[outcome]}</span>
    </button>
  );
}
