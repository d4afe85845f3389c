import {
  withoutLastSlash,
  type CreatedLink,
  type LinkInfo,
  type NewInvitation,
  type User,
  type UserChange,
} from '@saywire/protocol';
import {
  Card,
  Empty,
  ErrorNotice,
  Heading,
  Icon,
  IconButton,
  Row,
  Search,
  useAttempt,
  useData,
  useDialog,
} from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import { useConsole, useIdentity } from '../frame/console-context.js';
import { Badge, Loaded } from '../me/sections.js';
import { ShownOnce } from '../me/shown-once.js';
import { counted, date, dateAndTime, facts } from '../me/wording.js';
import { readUser, UserForm } from './user-form.js';

const MOST_SHOWN = 200;
const FEW = 8;

export function Users(): ReactNode {
  const { client, session } = useConsole();
  const admin = client.admin();
  const me = useIdentity().user;
  const loaded = useData(['users'], async () => {
    const [users, invitations, plans] = await Promise.all([
      admin.users(),
      admin.invitations(),
      admin.plans(),
    ]);
    return { users, invitations, plans };
  });
  const { users = [], plans = [] } = loaded.value ?? {};
  const [search, setSearch] = useState('');
  const [link, setLink] = useState<CreatedLink>();
  const [dialog, ask] = useDialog();
  const { problem, run } = useAttempt();

  const makeLink = (invitation: NewInvitation): Promise<void> =>
    admin.invite(invitation).then(setLink).then(loaded.reload);
  async function afterChange({ id }: User): Promise<void> {
    if (id === me.id) await session.refresh();
    loaded.reload();
  }

  const invite = (): void =>
    ask({
      title: 'Invite someone',
      action: 'Make the link',
      body: <UserForm plans={plans} />,
      submit(text) {
        const person = readUser(text);
        if (users.some(({ name }) => name.toLowerCase() === person.name.toLowerCase()))
          throw new Error('Someone has that name. Choose another, or make them a new link from their row.');
        return makeLink(person);
      },
    });
  const inviteAgain = ({ name }: User): void =>
    ask({
      title: 'Make a new sign-in link?',
      action: 'Make the link',
      body: (
        <p>
          Whoever opens it is signed in as {name}, and can read all that they have stored. The audit log
          records that you made it.
        </p>
      ),
      submit: () => makeLink({ name, again: true }),
    });
  const edit = (user: User): void =>
    ask({
      title: 'Edit user',
      action: 'Save',
      body: <UserForm plans={plans} user={user} />,
      async submit(text) {
        const typed = {
          ...readUser(text),
          cloudAllowed: text('cloudAllowed') === 'true',
          disabled: text('disabled') === 'true',
        };
        // Only what differs, so that the audit log says what changed.
        const changes = Object.entries(typed).filter(
          ([field, value]) => user[field as keyof UserChange] !== value,
        );
        if (changes.length > 0)
          await afterChange(await admin.changeUser(user.name, Object.fromEntries(changes)));
      },
    });
  const remove = (user: User): void =>
    ask({
      title: 'Remove this user?',
      action: 'Remove',
      danger: true,
      body: (
        <p>
          {user.name} is deleted with all their notes, meetings and keys. This cannot be undone. To keep their
          data, disable them instead.
        </p>
      ),
      submit: () => admin.removeUser(user.name).then(() => afterChange(user)),
    });
  async function withdraw({ id }: LinkInfo): Promise<void> {
    await admin.withdrawInvitation(id);
    if (link?.id === id) setLink(undefined);
    loaded.reload();
  }

  const wanted = search.trim().toLowerCase();
  const found = users.filter(({ name, role, plan }) =>
    `${name}\n${role}\n${plan}`.toLowerCase().includes(wanted),
  );
  return (
    <>
      <Heading title="Users" lead="Who may use this server, and on which plan.">
        <button className="button primary" disabled={!loaded.value} onClick={invite}>
          <Icon name="plus" />
          Invite
        </button>
      </Heading>
      {link && (
        <ShownOnce
          title={`Send this link to ${link.user}`}
          secret={`${withoutLastSlash(link.publicUrl ?? client.url)}/${link.fragment}`}
          onDone={() => setLink(undefined)}
        >
          It works once, until {dateAndTime(link.expiresAt)}, in a browser or after “saywire login”.
        </ShownOnce>
      )}
      <ErrorNotice message={problem} />
      {(users.length > FEW || search) && (
        <div className="actions">
          <Search label="Search users" value={search} onChange={setSearch} />
        </div>
      )}
      <Loaded from={loaded}>
        {({ invitations }) => (
          <>
            <Card title={counted(found.length, 'user')}>
              {found.slice(0, MOST_SHOWN).map((user) => (
                <Row
                  key={user.id}
                  label={user.name}
                  hint={facts(
                    user.id === me.id && 'You',
                    `${user.plan} plan`,
                    !user.cloudAllowed && 'No cloud',
                    `Added ${date(user.createdAt)}`,
                  )}
                >
                  {user.disabled && <Badge tone="problem">Disabled</Badge>}
                  {user.role === 'admin' && <Badge>Admin</Badge>}
                  <IconButton
                    icon="key"
                    label={`New link for ${user.name}`}
                    onClick={() => inviteAgain(user)}
                  />
                  <IconButton icon="pen" label={`Edit ${user.name}`} onClick={() => edit(user)} />
                  <IconButton icon="trash" label={`Remove ${user.name}`} onClick={() => remove(user)} />
                </Row>
              ))}
              {found.length > MOST_SHOWN && <p className="pager">Search to find the others.</p>}
              {found.length === 0 && (
                <Empty icon="people" title="Nobody matches">
                  Try a name, a role or a plan.
                </Empty>
              )}
            </Card>
            {invitations.length > 0 && (
              <Card title="Open invitations">
                {invitations.map((open) => (
                  <Row key={open.id} label={open.user} hint={`Until ${dateAndTime(open.expiresAt)}`}>
                    <button
                      className="button"
                      aria-label={`Withdraw the link for ${open.user}`}
                      onClick={() => run(() => withdraw(open))}
                    >
                      Withdraw
                    </button>
                  </Row>
                ))}
              </Card>
            )}
          </>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
