import { secureHeaders } from 'hono/secure-headers';

const SELF = "'self'";
const NONE = "'none'";
export const SECURE_HEADERS = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: [SELF],
    imgSrc: [SELF, 'data:'],
    mediaSrc: [SELF, 'blob:'],
    objectSrc: [NONE],
    baseUri: [NONE],
    formAction: [SELF],
    frameAncestors: [NONE],
  },
  // It would bind every other service under the same name to HTTPS, which is for the owner's proxy to decide.
  strictTransportSecurity: false,
});
