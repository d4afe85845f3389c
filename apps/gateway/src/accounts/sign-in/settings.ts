import { accountNameSchema, DEFAULT_PLAN } from '@saywire/protocol';
import { z } from 'zod';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Access tokens travel to it. */
const secureAddress = z
  .url({ protocol: /^https?$/, error: 'give a whole address that starts with https://', abort: true })
  .refine(
    (text) => new URL(text).protocol === 'https:' || LOOPBACK.test(new URL(text).hostname),
    'use https://',
  );
const names = z.array(z.string().trim().min(1)).default([]);

const githubSchema = z.strictObject({
  clientId: z
    .string()
    .min(1)
    .optional()
    .describe("A GitHub OAuth app's client ID, which turns GitHub sign-in on"),
  organization: z.string().min(1).optional().describe('Admit only active members of this organisation'),
  allowedUsers: names.describe('Admit only these GitHub logins'),
  url: secureAddress.default('https://github.com').describe('GitHub, or a GitHub Enterprise Server'),
});
export type GithubSettings = z.output<typeof githubSchema>;

const oidcSchema = z
  .strictObject({
    issuer: secureAddress.optional().describe("The provider's issuer address, which turns OIDC sign-in on"),
    clientId: z.string().min(1).optional().describe('A client that may use the device flow'),
    clientSecretEnv: z
      .string()
      .default('SAYWIRE_OIDC_CLIENT_SECRET')
      .describe("The variable that holds the client's secret, if it has one"),
    name: z
      .string()
      .min(1)
      .default('single sign-on')
      .describe('What the provider is called on the sign-in page'),
    allowedEmailDomains: names.describe('Admit only verified addresses at these domains'),
  })
  .refine(({ issuer, clientId }) => !issuer || clientId, {
    path: ['clientId'],
    error: 'set it before the issuer',
  });
export type OidcSettings = z.output<typeof oidcSchema>;

export const signInSettingsSchema = z.strictObject({
  plan: accountNameSchema
    .default(DEFAULT_PLAN)
    .describe('The plan of those who first come through GitHub or OIDC'),
  days: z.int().min(1).max(365).default(30).describe('How long a sign-in through GitHub or OIDC lasts'),
  github: githubSchema.prefault({}),
  oidc: oidcSchema.prefault({}),
});
export type SignInSettings = z.output<typeof signInSettingsSchema>;
