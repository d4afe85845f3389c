import { z } from 'zod';

const wholeAddress = 'give a whole address, such as https://speech.example.com';

export const serverSettingsSchema = z.strictObject({
  role: z
    .enum(['all', 'gateway', 'stt'])
    .default('all')
    .describe('What `saywire serve` runs: both servers, or one'),
  host: z.string().min(1).default('127.0.0.1').describe('The address to listen on'),
  port: z.int().min(0).max(65_535).default(8470).describe('The port to listen on; 0 picks a free one'),
  auth: z.boolean().default(true).describe('Whether callers must sign in; false is for loopback only'),
  publicUrl: z
    .url({ protocol: /^https?$/, error: wholeAddress })
    .optional()
    .describe('The address at which people reach this server, for links and behind a proxy'),
  advertiseUrl: z
    .url({ protocol: /^https?$/, error: 'give a whole address, such as http://10.0.0.5:8470' })
    .optional()
    .describe('The address that an STT server announces to gateways; its own network address if unset'),
  drainSeconds: z
    .int()
    .min(0)
    .max(3600)
    .default(20)
    .describe('How long work in hand may take to finish after SIGTERM'),
  allowedOrigins: z
    .array(z.url(wholeAddress))
    .default([])
    .describe('Other sites whose pages may use the server'),
  trustedProxies: z
    .int()
    .min(0)
    .max(10)
    .default(0)
    .describe('How many proxies in front of the server add to X-Forwarded-For'),
});
export type ServerSettings = z.output<typeof serverSettingsSchema>;
