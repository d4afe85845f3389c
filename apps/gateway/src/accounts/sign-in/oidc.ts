import { SaywireError } from '@saywire/protocol';
import * as openid from 'openid-client';
import { z } from 'zod';
import {
  codeSpent,
  DEVICE_GRANT_TYPE,
  deviceGrantSchema,
  PROVIDER_TIMEOUT_MS,
  refusedBy,
  type IdentityProvider,
  type Person,
  type PollResult,
} from './identity-provider.js';
import type { OidcSettings } from './settings.js';

const optionalText = z.string().optional().catch(undefined);
const claimsSchema = z.object({
  sub: z.string().min(1).max(255),
  preferred_username: optionalText,
  name: optionalText,
  email: optionalText,
  email_verified: z.unknown().optional(),
});

type Tokens = Awaited<ReturnType<typeof openid.genericGrantRequest>>;

function clientAuth(secret: string | undefined): openid.ClientAuth {
  if (!secret) return openid.None();
  return (server, ...rest) => {
    const inBody = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
    return (inBody ? openid.ClientSecretPost : openid.ClientSecretBasic)(secret)(server, ...rest);
  };
}

export async function discoverOidc(
  settings: OidcSettings,
  secret: string | undefined,
): Promise<IdentityProvider> {
  const { name, allowedEmailDomains } = settings;
  const issuerUrl = new URL(settings.issuer!);
  const config = await openid.discovery(issuerUrl, settings.clientId!, undefined, clientAuth(secret), {
    timeout: PROVIDER_TIMEOUT_MS / 1000,
    // The settings allow plain HTTP on loopback only.
    execute: issuerUrl.protocol === 'http:' ? [openid.allowInsecureRequests] : [],
  });
  const server = config.serverMetadata();
  if (!server.device_authorization_endpoint) throw refusedBy(name, 'it offers no device flow');
  // The provider vouches for the person either by answering for the token or by its signature.
  if (!server.userinfo_endpoint) openid.enableNonRepudiationChecks(config);

  async function identify(tokens: Tokens): Promise<Person> {
    const signed = tokens.claims();
    const told = server.userinfo_endpoint
      ? await openid.fetchUserInfo(config, tokens.access_token, signed?.sub ?? openid.skipSubjectCheck)
      : undefined;
    const claims = claimsSchema.parse({ ...signed, ...told });
    // An address and the word that it is verified must come from one source.
    const { email, email_verified: verified } = claimsSchema.parse(told?.email ? told : (signed ?? told));
    const isAt = (domain: string): boolean =>
      Boolean(email?.toLowerCase().endsWith(`@${domain.replace(/^@/, '').toLowerCase()}`));
    if (allowedEmailDomains.length > 0 && !(String(verified) === 'true' && allowedEmailDomains.some(isAt))) {
      const message = `Only verified addresses at ${allowedEmailDomains.join(', ')} may sign in. Use that account.`;
      throw new SaywireError('forbidden', message);
    }
    return {
      issuer: server.issuer,
      subject: claims.sub,
      name: claims.preferred_username || email || claims.name || '',
    };
  }

  function toRefusal(error: unknown): unknown {
    if (error instanceof openid.WWWAuthenticateChallengeError) return refusedBy(name, 'invalid_client');
    return error instanceof openid.ResponseBodyError && error.status !== 429
      ? refusedBy(name, error.error)
      : error;
  }

  function toWait(error: unknown): PollResult {
    if (!(error instanceof Error)) throw error;
    if (error instanceof openid.ResponseBodyError) {
      if (error.error === 'authorization_pending') return { state: 'pending' };
      if (error.error === 'slow_down') return { state: 'slow_down' };
    }
    const { cause } = error;
    if (cause instanceof Response && cause.status >= 500) {
      const seconds = Number(cause.headers.get('retry-after'));
      return seconds > 0 ? { state: 'slow_down', intervalSeconds: seconds } : { state: 'pending' };
    }
    const isBadToken = error instanceof openid.ClientError && error.code !== 'OAUTH_TIMEOUT';
    throw isBadToken ? codeSpent(name, error) : toRefusal(error);
  }

  return {
    name,
    start: () =>
      openid.initiateDeviceAuthorization(config, { scope: 'openid profile email' }).then(
        (grant) => deviceGrantSchema.parse(grant),
        (error: unknown) => Promise.reject(toRefusal(error)),
      ),
    // The library's own loop would tie the sign-in to this process.
    poll: (deviceCode) =>
      openid.genericGrantRequest(config, DEVICE_GRANT_TYPE, { device_code: deviceCode }).then(
        async (tokens) => ({
          state: 'approved',
          person: await identify(tokens).catch((cause: unknown) => Promise.reject(codeSpent(name, cause))),
        }),
        toWait,
      ),
  };
}
