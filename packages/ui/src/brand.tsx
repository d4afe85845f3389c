import type { ReactNode } from 'react';

const logoUrl = new URL('./logo.svg', import.meta.url).href;

export function Brand(): ReactNode {
  return (
    <span className="brand">
      <img src={logoUrl} alt="" width="28" height="28" />
      Saywire
    </span>
  );
}
