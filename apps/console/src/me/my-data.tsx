import { api } from '@saywire/protocol';
import { capitalised, Card, FormText, Heading, Icon, Notice, Row, useData, useDialog } from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';
import { Loaded } from './sections.js';
import { keptFor } from './wording.js';

const CONFIRMATION = 'delete';

export function MyData(): ReactNode {
  const { client } = useConsole();
  const retention = useData(['retention'], () => client.account().retention());
  const [isDeleted, setIsDeleted] = useState(false);
  const [dialog, ask] = useDialog();

  const deleteAll = (): void =>
    ask({
      title: 'Delete all your data?',
      action: 'Delete everything',
      danger: true,
      body: (
        <>
          <p>
            Your notes, meetings, recordings, dictionary, snippets, modes and voices are deleted from this
            server. This cannot be undone.
          </p>
          <FormText name="confirmation" required label={`Type “${CONFIRMATION}” to go on`} />
        </>
      ),
      async submit(text) {
        if (text('confirmation').trim().toLowerCase() !== CONFIRMATION)
          throw new Error(`Nothing was deleted. Type “${CONFIRMATION}” first.`);
        await client.account().deleteData();
        setIsDeleted(true);
      },
    });

  return (
    <>
      <Heading
        title="My data"
        lead="Your words are yours. Admins see how much you use, and not what you said."
      />
      {isDeleted && (
        <Notice tone="info" title="Your data has been deleted">
          Your account is still here. An admin can remove that too.
        </Notice>
      )}
      <Card>
        <Row
          label="Export everything"
          hint="One ZIP file with your recordings, transcripts, dictionary, modes and usage."
        >
          {/* A plain link, so that the browser writes it to disk as it comes. */}
          <a className="button" href={client.url + api.myData.export.path} download>
            <Icon name="download" />
            Export
          </a>
        </Row>
        <Row label="Delete everything" hint="Your account, your keys and the count of your usage stay.">
          <button className="button danger" onClick={deleteAll}>
            Delete…
          </button>
        </Row>
      </Card>
      <Loaded from={retention}>
        {(kinds) =>
          kinds.length > 0 && (
            <Card title="How long this server keeps things">
              {kinds.map((kind) => (
                <Row key={kind.name} label={capitalised(kind.name)}>
                  {keptFor(kind)}
                </Row>
              ))}
            </Card>
          )
        }
      </Loaded>
      {dialog}
    </>
  );
}
