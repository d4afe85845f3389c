import { z } from 'zod';

const variable = (name: string): z.ZodDefault<z.ZodString> => z.string().min(1).default(name);

export const blobsSettingsSchema = z.strictObject({
  folder: z
    .string()
    .min(1)
    .optional()
    .describe('Where audio is kept; the default is `blobs` in the data folder. Gateways must share it'),
  s3Url: z
    .url({
      protocol: /^https?$/,
      error: "give the bucket's address, such as https://BUCKET.s3.eu-west-1.amazonaws.com",
    })
    .optional()
    .describe('The address of an S3-compatible bucket to keep audio in, in place of a folder'),
  s3Region: z.string().min(1).default('us-east-1').describe("The bucket's region"),
  s3AccessKeyEnv: variable('SAYWIRE_S3_ACCESS_KEY').describe("The variable that holds the access key's id"),
  s3SecretKeyEnv: variable('SAYWIRE_S3_SECRET_KEY').describe('The variable that holds the secret key'),
});
export type BlobsSettings = z.output<typeof blobsSettingsSchema>;
