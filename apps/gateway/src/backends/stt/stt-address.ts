import { SaywireError } from '@saywire/protocol';

export interface SttAddress {
  /** What users see in lines and errors, which do not give away the address. */
  name: string;
  /** With no slash at the end. */
  url: string;
  headers: Record<string, string>;
}

export const unreachable = ({ name }: SttAddress, detail = 'the connection failed'): SaywireError =>
  new SaywireError(
    'connection_failed',
    `The gateway cannot use the STT server "${name}": ${detail}. Try again shortly.`,
  );

/** Not `unauthorized`, which would send the user to check their own key. */
export const tokenRefused = ({ name }: SttAddress): SaywireError =>
  new SaywireError(
    'connection_failed',
    `The STT server "${name}" refuses the gateway's token. An admin must give both the same SAYWIRE_SERVICE_TOKEN.`,
    { retryable: false },
  );
