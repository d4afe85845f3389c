import { auditApi, keysApi, meApi, plansApi, teamKeysApi, usersApi } from './accounts.js';
import { assistantApi } from './assistant.js';
import { dictionaryApi, teamDictionaryApi } from './dictionary.js';
import { embeddingsApi } from './embeddings.js';
import { jobsApi } from './jobs.js';
import { meetingsApi } from './meetings.js';
import { monitoringApi } from './monitoring.js';
import { myDataApi, retentionApi } from './my-data.js';
import { notesApi } from './notes.js';
import { polishApi, templatesApi } from './polish.js';
import { invitationsApi, signInApi } from './sign-in.js';
import { speechApi } from './speech.js';
import { speechOutputApi } from './speech-output.js';
import { usageApi } from './usage.js';
import { voicesApi } from './voices.js';

/** Every route of Saywire's own API. The routes that follow other vendors' APIs are declared in the gateway. */
export const api = {
  assistant: assistantApi,
  audit: auditApi,
  dictionary: dictionaryApi,
  embeddings: embeddingsApi,
  invitations: invitationsApi,
  jobs: jobsApi,
  keys: keysApi,
  me: meApi,
  meetings: meetingsApi,
  monitoring: monitoringApi,
  myData: myDataApi,
  notes: notesApi,
  plans: plansApi,
  polish: polishApi,
  retention: retentionApi,
  signIn: signInApi,
  speech: speechApi,
  speechOutput: speechOutputApi,
  teamDictionary: teamDictionaryApi,
  teamKeys: teamKeysApi,
  templates: templatesApi,
  usage: usageApi,
  users: usersApi,
  voices: voicesApi,
};
