import type { ReactNode } from 'react';

/** A server's message, whose commands are between backticks or in quotes. */
export const Advice = ({ text }: { text: string }): ReactNode =>
  text
    .split(/[`"](saywire [^`"]+)[`"]/)
    .map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part));
