/** An address or path that another can be joined to. */
export const withoutLastSlash = (url: string): string => url.replace(/\/+$/, '');
