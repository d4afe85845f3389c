import '@saywire/ui/without-eval';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { connect } from './core/connect.js';
import { CoreStore } from './core/core-store.js';
import { StoreContext } from './core/hooks.js';
import { App } from './frame/app.js';

// A new link pasted into this tab does not load the page again by itself.
addEventListener('hashchange', () => location.hash.startsWith('#token=') && location.reload());

const store = new CoreStore(await connect());
store.start();

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <StoreContext value={store}>
      <App store={store} />
    </StoreContext>
  </StrictMode>,
);
