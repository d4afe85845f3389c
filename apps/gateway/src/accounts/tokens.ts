import { createHash, randomBytes } from 'node:crypto';

export const newId = (): string => randomBytes(8).toString('hex');

/** Hexadecimal is valid in a header, a cookie, a URL and a WebSocket subprotocol, and a double click selects it all. */
export const newToken = (prefix: string): string => `${prefix}_${randomBytes(24).toString('hex')}`;

/** A token is 192 random bits, so a slow hash would add nothing. */
export const hashToken = (token: string): string => createHash('sha256').update(token).digest('hex');
