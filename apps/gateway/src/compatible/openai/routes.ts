import { receiveUpload } from '@saywire/audio';
import { LIMITS, modelInfoSchema, MODELS_PATH, SaywireError, type ServerMessage } from '@saywire/protocol';
import { logFailure, type Logger } from '@saywire/system';
import { z } from 'zod';
import type { Feature } from '../../feature.js';
import type { Principal } from '../../http/principal.js';
import { route, type Route } from '../../http/route.js';
import type { Speech } from '../../speech/speech-service.js';
import { answerOrRefuse } from '../refusal.js';
import { errorBody, refusal } from './errors.js';
import { eventReply } from './events.js';
import { formSchema, isOpenAiModel, readForm, type Task } from './form.js';
import { knownSpeakers, REFERENCES_BYTES } from './known-speakers.js';
import { reply } from './replies.js';

async function answer(
  speech: Speech,
  logger: Logger,
  principal: Principal,
  request: Request,
  task: Task,
): Promise<Response> {
  const release = await speech.admitUpload(principal);
  const limits = { maxBytes: LIMITS.uploadBytes, maxTextBytes: REFERENCES_BYTES };
  const upload = await receiveUpload(request, limits).catch((error: unknown) => {
    release();
    throw error;
  });
  let transcribing: Promise<unknown> = Promise.resolve();
  try {
    const form = readForm(upload.fields, task);
    form.options.voiceprints = await knownSpeakers(speech, form, request.signal);
    const transcribe = (onMessage?: (message: ServerMessage) => void) =>
      (transcribing = speech.transcribe(principal, upload.path, form.options, {
        signal: request.signal,
        onMessage,
      }));
    return form.stream ? await eventReply(form, transcribe) : reply(await transcribe(), form);
  } finally {
    // Events go on after this has returned.
    Promise.allSettled([transcribing])
      .then(() => (release(), upload.dispose()))
      .catch(logFailure(logger, 'Removing an upload'));
  }
}

export function assembleOpenAi(speech: Speech, logger: Logger): Feature {
  const audioRoute = (name: string, task: Task, summary: string): Route =>
    route(
      {
        method: 'POST',
        path: `/v1/audio/${name}`,
        summary,
        access: 'speech',
        accepts: { 'multipart/form-data': formSchema },
        response: z.looseObject({ text: z.string() }),
        produces: ['text/plain', 'text/event-stream'],
        errorBody,
      },
      ({ principal, request }) =>
        answerOrRefuse(answer(speech, logger, principal, request, task), (error) => {
          speech.noteError(error, principal.requestId);
          return refusal(error);
        }),
    );
  const routes = [
    audioRoute('transcriptions', 'transcribe', "Transcribe a recording, as OpenAI's API does"),
    audioRoute('translations', 'translate', "Translate a recording into English, as OpenAI's API does"),
    route(
      {
        method: 'GET',
        path: `${MODELS_PATH}/:id`,
        summary: "One model. OpenAI's own names give the default",
        access: 'speech',
        params: z.object({ id: z.string() }),
        response: modelInfoSchema
          .partial()
          .required({ id: true, object: true, created: true, owned_by: true }),
        errorBody,
      },
      async ({ principal, params: { id } }) => {
        const models = await speech.models(principal);
        const model = models.find((each) => (isOpenAiModel(id) ? each.default : each.id === id));
        if (model || isOpenAiModel(id))
          return { object: 'model' as const, created: 0, owned_by: 'saywire', ...model, id };
        throw new SaywireError('unknown_model', `There is no such model. ${MODELS_PATH} lists them.`);
      },
    ),
  ];
  return { routes };
}
