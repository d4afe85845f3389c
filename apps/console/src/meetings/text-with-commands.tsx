import type { ReactNode } from 'react';

/** Shows a server's message, with the commands that it gives in backticks or quotes set as code. */
export const TextWithCommands = ({ text }: { text: string }): ReactNode =>
  text
    .split(/[`"](saywire [^`"]+)[`"]/)
    .map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part));
