import '@saywire/ui/without-eval';
import { SaywireClient } from '@saywire/client/browser';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.js';
import { Session } from './sign-in/session.js';

const client = new SaywireClient({
  url: new URL('.', location.href),
  async fetch(request) {
    const response = await fetch(request);
    if (response.status === 401) session.recheck();
    return response;
  },
});
const session: Session = new Session(client);
session.start();
addEventListener('hashchange', () => session.followLink());
// Another tab may have signed out, or in as someone else.
addEventListener('focus', () => session.recheck());
addEventListener('storage', () => session.recheck());
// It fetches every page, so it waits for this one.
addEventListener('load', () => {
  navigator.serviceWorker?.register('service-worker.js').catch(() => {
    // Without it, only opening Saywire offline is lost.
  });
});

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App client={client} session={session} />
  </StrictMode>,
);
