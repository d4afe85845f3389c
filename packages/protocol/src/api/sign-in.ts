import { z } from 'zod';
import { labelSchema, newUserSchema, userSchema } from './accounts.js';
import { idParams, type RouteGroup } from './route.js';

const token = z.string().min(1).max(200);
/** `browser` is approval by someone who is signed in. Every gateway has it, so it is not listed. */
export const SIGN_IN_PROVIDERS = ['github', 'oidc', 'browser'] as const;
const provider = z.enum(SIGN_IN_PROVIDERS);
export type SignInProvider = z.infer<typeof provider>;

export const signInWaysSchema = z.object({
  required: z.boolean(),
  providers: z.array(z.object({ id: provider, name: z.string() })),
});
export type SignInWays = z.infer<typeof signInWaysSchema>;

const signInClientSchema = z.strictObject({
  client: z.enum(['browser', 'program']).describe('A browser gets a cookie, and a program a key'),
  device: labelSchema.optional().describe('Names this sign-in in the list of keys'),
});
export type SignInClient = z.infer<typeof signInClientSchema>;

export const signedInSchema = z.object({ user: userSchema, key: z.string().optional() });
export type SignedIn = z.infer<typeof signedInSchema>;

export const linkTokenSchema = z.strictObject({ token });
export const linkSignInSchema = signInClientSchema.extend({ token });
export const linkInfoSchema = z.object({ id: z.string(), user: z.string(), expiresAt: z.iso.datetime() });
export type LinkInfo = z.infer<typeof linkInfoSchema>;
export const linkListSchema = z.object({ invitations: z.array(linkInfoSchema) });
export const createdLinkSchema = linkInfoSchema.extend({
  fragment: z.string().describe("Follows the server's address to make the link. Shown only this once"),
  publicUrl: z.string().optional().describe("The server's address, if it has been set"),
});
export type CreatedLink = z.infer<typeof createdLinkSchema>;

export const newInvitationSchema = newUserSchema.pick({ name: true, role: true, plan: true }).extend({
  again: z.boolean().optional().describe('Allows a link into an account that is already in use'),
  expiresInSeconds: z
    .int()
    .min(1)
    .max(90 * 86_400)
    .optional(),
});
export type NewInvitation = z.infer<typeof newInvitationSchema>;

export const deviceRequestSchema = z.strictObject({
  provider,
  device: labelSchema.optional().describe('Shown to whoever approves it'),
});
export const deviceStartSchema = z.object({
  ticket: z.string(),
  userCode: z.string(),
  verificationUrl: z.url({ protocol: /^https?$/ }),
  intervalSeconds: z.number(),
  expiresInSeconds: z.number(),
});
export type DeviceStart = z.infer<typeof deviceStartSchema>;
export const devicePollSchema = signInClientSchema.extend({ ticket: token });
export const deviceStateSchema = z.discriminatedUnion('state', [
  z.object({ state: z.literal('pending'), intervalSeconds: z.number() }),
  signedInSchema.extend({ state: z.literal('done') }),
]);

export const APPROVALS_PATH = '/v1/me/approvals';
/** The console's page for typing a device's code. */
export const APPROVAL_FRAGMENT = '#/me/approve';

export const deviceCodeSchema = z.strictObject({ code: z.string().max(100) });
export const deviceDecisionSchema = deviceCodeSchema.extend({ approve: z.boolean() });
export const pendingDeviceSchema = z.object({
  code: z.string(),
  device: z.string().nullable().describe('What the device calls itself'),
  address: z.string().describe('Where its request came from'),
  expiresAt: z.iso.datetime(),
});
export type PendingDevice = z.infer<typeof pendingDeviceSchema>;

export type LinkKind = 'sign-in' | 'invite';

/** A browser sends the fragment to nobody, so the token stays out of logs and Referer headers. */
export const linkFragment = (kind: LinkKind, linkToken: string): string => `#${kind}=${linkToken}`;

/** Stops at the first character that no token has, since chat and mail put punctuation after links. */
export function parseLinkFragment(fragment: string): { kind: LinkKind; token: string } | undefined {
  const match = /^#(sign-in|invite)=(\w{1,200})/.exec(fragment);
  return match ? { kind: match[1] as LinkKind, token: match[2]! } : undefined;
}

/** Anyone may send these requests, so they are kept small. */
const MAX_BODY_BYTES = 4096;

export const signInApi = {
  ways: {
    method: 'GET',
    path: '/v1/sign-in',
    summary: 'List the ways to sign in, besides a link',
    access: 'public',
    response: signInWaysSchema,
  },
  previewLink: {
    method: 'POST',
    path: '/v1/sign-in/link/preview',
    summary: 'Say whom a link is for, without using it up',
    access: 'public',
    body: linkTokenSchema,
    maxBodyBytes: MAX_BODY_BYTES,
    response: linkInfoSchema,
  },
  withLink: {
    method: 'POST',
    path: '/v1/sign-in/link',
    summary: 'Sign in with a link, which is used up',
    access: 'public',
    body: linkSignInSchema,
    maxBodyBytes: MAX_BODY_BYTES,
    response: signedInSchema,
  },
  startDevice: {
    method: 'POST',
    path: '/v1/sign-in/device',
    summary: 'Start signing in with GitHub, OIDC or the approval of a signed-in browser',
    access: 'public',
    body: deviceRequestSchema,
    maxBodyBytes: MAX_BODY_BYTES,
    response: deviceStartSchema,
  },
  pollDevice: {
    method: 'POST',
    path: '/v1/sign-in/device/poll',
    summary: 'Ask whether the code has been approved',
    access: 'public',
    body: devicePollSchema,
    maxBodyBytes: MAX_BODY_BYTES,
    response: deviceStateSchema,
  },
  signOut: {
    method: 'POST',
    path: '/v1/sign-out',
    summary: 'End the sign-in that makes this request. An API key stays valid',
    access: 'public',
    maxBodyBytes: MAX_BODY_BYTES,
  },
  previewDevice: {
    method: 'POST',
    path: `${APPROVALS_PATH}/preview`,
    summary: 'Say which device is waiting with a code',
    access: 'keys',
    body: deviceCodeSchema,
    response: pendingDeviceSchema,
  },
  decideDevice: {
    method: 'POST',
    path: APPROVALS_PATH,
    summary: 'Let that device sign in as you, or refuse it',
    access: 'keys',
    body: deviceDecisionSchema,
  },
  createLink: {
    method: 'POST',
    path: '/v1/me/links',
    summary: 'Make a one-time link that signs you in elsewhere',
    access: 'keys',
    response: createdLinkSchema,
    status: 201,
  },
} as const satisfies RouteGroup;

export const invitationsApi = {
  list: {
    method: 'GET',
    path: '/v1/invitations',
    summary: 'List the links that have not been used',
    access: 'admin',
    response: linkListSchema,
  },
  create: {
    method: 'POST',
    path: '/v1/invitations',
    summary: 'Make a one-time link for a user, who is added if new',
    access: 'admin',
    body: newInvitationSchema,
    response: createdLinkSchema,
    status: 201,
  },
  withdraw: {
    method: 'DELETE',
    path: '/v1/invitations/:id',
    summary: 'Withdraw a link',
    access: 'admin',
    params: idParams,
  },
} as const satisfies RouteGroup;
