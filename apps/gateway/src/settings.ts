import { z } from 'zod';
import { signInSettingsSchema } from './accounts/sign-in/settings.js';
import { cloudSettingsSchema } from './backends/cloud/settings.js';
import { backendsSettingsSchema } from './backends/failover/settings.js';
import { wyomingSettingsSchema } from './compatible/wyoming/settings.js';
import { serverSettingsSchema } from './http/settings.js';
import { jobsSettingsSchema } from './jobs/settings.js';
import { polishSettingsSchema } from './polish/settings.js';
import { blobsSettingsSchema } from './storage/blobs/settings.js';

export { CLOUD_PROVIDERS } from './backends/cloud/settings.js';
export { PRESETS as LLM_PRESETS } from './polish/llm/presets.js';

/** One section for each feature. Commands load this file, so a section's own file imports only schemas. */
export const gatewaySettingsSchema = z.strictObject({
  server: serverSettingsSchema.prefault({}),
  backends: backendsSettingsSchema.prefault({}),
  cloud: cloudSettingsSchema.prefault({}),
  wyoming: wyomingSettingsSchema.prefault({}),
  signIn: signInSettingsSchema.prefault({}),
  polish: polishSettingsSchema.prefault({}),
  jobs: jobsSettingsSchema.prefault({}),
  blobs: blobsSettingsSchema.prefault({}),
});
export type GatewaySettings = z.output<typeof gatewaySettingsSchema>;
export type GatewaySettingsInput = z.input<typeof gatewaySettingsSchema>;
