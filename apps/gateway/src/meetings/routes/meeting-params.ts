import { MEETINGS_PATH } from '@saywire/protocol';
import { z } from 'zod';

export const MEETING_PATH = `${MEETINGS_PATH}/:id`;
export const meetingParams = z.object({ id: z.string().max(100) });
