import '@saywire/ui/without-eval';
import { createRoot } from 'react-dom/client';
import { followCore } from '../../shell/follow-core.js';
import { IDLE_VIEW, watchTakes, type TakeView } from '../../shell/take-view.js';
import { connect } from '../core/connect.js';
import { TakePanel } from './take-panel.js';

const root = createRoot(document.getElementById('root')!);
const draw = (view: TakeView): void =>
  root.render(
    <main>
      <h1 className="visually-hidden">Saywire dictation</h1>
      <TakePanel view={view} />
    </main>,
  );
draw(IDLE_VIEW);

const takes = watchTakes(draw);
const { client } = await connect();
await followCore(
  client,
  { onOpen: takes.reset, onEvent: takes.accept, onLost: takes.reset },
  new AbortController().signal,
);
