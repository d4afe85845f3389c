

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public.audit_log (
    id bigint NOT NULL,
    at bigint NOT NULL,
    actor text NOT NULL,
    key_id text,
    action text NOT NULL,
    target text NOT NULL,
    details text NOT NULL
);

CREATE SEQUENCE public.audit_log_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.audit_log_id_seq OWNED BY public.audit_log.id;

CREATE TABLE public.daily_usage (
    user_id text NOT NULL,
    day text NOT NULL,
    audio_bytes bigint NOT NULL,
    polish_calls bigint NOT NULL
);

CREATE TABLE public.device_approvals (
    hash text NOT NULL,
    code text NOT NULL,
    device text,
    address text NOT NULL,
    state text NOT NULL,
    user_id text,
    key_id text,
    scopes text NOT NULL,
    grants_until bigint,
    expires_at bigint NOT NULL
);

CREATE TABLE public.device_sign_ins (
    hash text NOT NULL,
    provider text NOT NULL,
    device_code text NOT NULL,
    interval_ms integer NOT NULL,
    next_poll_at bigint NOT NULL,
    expires_at bigint NOT NULL
);

CREATE TABLE public.dictionaries (
    id text NOT NULL,
    user_id text,
    revision text NOT NULL
);

CREATE TABLE public.dictionary_entries (
    id text NOT NULL,
    dictionary_id text NOT NULL,
    kind text NOT NULL,
    text text NOT NULL,
    replacement text NOT NULL,
    note text NOT NULL,
    enabled integer NOT NULL,
    updated_at bigint NOT NULL,
    "position" integer NOT NULL
);

CREATE TABLE public.gateways (
    id text NOT NULL,
    seen_at bigint NOT NULL
);

CREATE TABLE public.identities (
    issuer text NOT NULL,
    subject text NOT NULL,
    user_id text NOT NULL
);

CREATE TABLE public.job_steps (
    id text NOT NULL,
    job_id text NOT NULL,
    user_id text NOT NULL,
    type text NOT NULL,
    state text NOT NULL,
    job_created_at bigint NOT NULL,
    start_byte bigint NOT NULL,
    end_byte bigint NOT NULL,
    done_bytes bigint NOT NULL,
    claims integer NOT NULL,
    failures integer NOT NULL,
    due_at bigint NOT NULL,
    result text
);

CREATE TABLE public.jobs (
    id text NOT NULL,
    user_id text NOT NULL,
    name text NOT NULL,
    state text NOT NULL,
    options text NOT NULL,
    kind text,
    reference text,
    borrowed_key text,
    idempotency_key text,
    fingerprint text NOT NULL,
    webhook text,
    stored_bytes bigint NOT NULL,
    audio_bytes bigint,
    error text,
    created_at bigint NOT NULL,
    finished_at bigint
);

CREATE TABLE public.keys (
    id text NOT NULL,
    user_id text NOT NULL,
    hash text NOT NULL,
    hint text NOT NULL,
    name text NOT NULL,
    kind text NOT NULL,
    scopes text NOT NULL,
    created_at bigint NOT NULL,
    expires_at bigint,
    grants_until bigint,
    last_used_at bigint
);

CREATE TABLE public.leases (
    id text NOT NULL,
    user_id text NOT NULL,
    gateway_id text NOT NULL,
    stream_id text,
    kind text NOT NULL,
    opened_at bigint NOT NULL,
    is_request bigint NOT NULL,
    may_replay bigint NOT NULL,
    "position" bigint NOT NULL,
    charged_bytes bigint NOT NULL,
    replayed_bytes bigint NOT NULL,
    polish_calls bigint NOT NULL,
    held_bytes bigint NOT NULL,
    held_replay_bytes bigint NOT NULL,
    held_calls bigint NOT NULL
);

CREATE TABLE public.meeting_lines (
    meeting_id text NOT NULL,
    number integer NOT NULL,
    start double precision NOT NULL,
    duration double precision NOT NULL,
    text text NOT NULL,
    words text,
    language text,
    translation text,
    speaker_id text,
    speaker_index integer,
    speaker_name text
);

CREATE TABLE public.meeting_parts (
    meeting_id text NOT NULL,
    start bigint NOT NULL,
    bytes integer NOT NULL
);

CREATE TABLE public.meeting_tasks (
    id text NOT NULL,
    meeting_id text NOT NULL,
    kind text NOT NULL,
    job_id text,
    plan text,
    progress double precision NOT NULL,
    problem text,
    alive_at bigint NOT NULL
);

CREATE TABLE public.meetings (
    id text NOT NULL,
    user_id text NOT NULL,
    title text NOT NULL,
    created_at bigint NOT NULL,
    options text NOT NULL,
    recording integer NOT NULL,
    pcm_bytes bigint NOT NULL,
    language text,
    audio_warning text,
    speaker_warning text,
    peaks text,
    summary text
);

CREATE TABLE public.notes (
    user_id text NOT NULL,
    id text NOT NULL,
    state text NOT NULL,
    error text,
    job_id text,
    language text,
    duration double precision,
    audio_key text,
    audio_format text,
    audio_bytes bigint NOT NULL,
    recorded_at bigint NOT NULL,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL,
    title text NOT NULL,
    text text NOT NULL,
    search_text text NOT NULL
);

CREATE TABLE public.plans (
    name text NOT NULL,
    audio_seconds_per_month integer,
    polish_calls_per_month integer,
    concurrent_streams integer,
    requests_per_minute integer,
    cloud_allowed integer NOT NULL
);

CREATE TABLE public.polish_templates (
    user_id text NOT NULL,
    name text NOT NULL,
    template text NOT NULL
);

CREATE TABLE public.removed_users (
    id text NOT NULL,
    removed_at bigint NOT NULL
);

CREATE TABLE public.retention (
    name text NOT NULL,
    days integer NOT NULL
);

CREATE TABLE public.saywire_migrations (
    name text NOT NULL
);

CREATE TABLE public.sign_in_attempts (
    id text NOT NULL,
    count integer NOT NULL,
    ends_at bigint NOT NULL
);

CREATE TABLE public.sign_in_links (
    id text NOT NULL,
    user_id text NOT NULL,
    made_by_key_id text,
    hash text NOT NULL,
    scopes text NOT NULL,
    grants_until bigint,
    expires_at bigint NOT NULL
);

CREATE TABLE public.stream_marks (
    user_id text NOT NULL,
    stream_id text NOT NULL,
    paid_bytes bigint NOT NULL,
    touched_at bigint NOT NULL
);

CREATE TABLE public.usage (
    user_id text NOT NULL,
    month text NOT NULL,
    audio_bytes bigint NOT NULL,
    replayed_bytes bigint NOT NULL,
    polish_calls bigint NOT NULL,
    recent_requests text NOT NULL
);

CREATE TABLE public.users (
    id text NOT NULL,
    name text NOT NULL,
    folded_name text NOT NULL,
    role text NOT NULL,
    plan text NOT NULL,
    cloud_allowed integer NOT NULL,
    disabled integer NOT NULL,
    last_sign_in_at bigint,
    created_at bigint NOT NULL
);

CREATE TABLE public.voices (
    id text NOT NULL,
    user_id text NOT NULL,
    name text NOT NULL,
    folded_name text NOT NULL,
    model text NOT NULL,
    vector text NOT NULL,
    seconds double precision NOT NULL,
    created_at bigint NOT NULL
);

ALTER TABLE ONLY public.audit_log ALTER COLUMN id SET DEFAULT nextval('public.audit_log_id_seq'::regclass);

INSERT INTO public.audit_log VALUES (1, 1779958806511, 'owner', 'db710f9f7f272af8', 'plan.set', 'staff', '{"audioSecondsPerMonth":36000,"polishCallsPerMonth":500,"concurrentStreams":20}');
INSERT INTO public.audit_log VALUES (2, 1779958806585, 'owner', 'db710f9f7f272af8', 'plan.set', 'trial', '{"audioSecondsPerMonth":2,"cloudAllowed":false}');
INSERT INTO public.audit_log VALUES (3, 1779958806636, 'owner', 'db710f9f7f272af8', 'user.add', 'ada', '{"role":"admin","plan":"staff"}');
INSERT INTO public.audit_log VALUES (4, 1779958806765, 'owner', 'db710f9f7f272af8', 'key.create', 'ada', '{"id":"37342c56fb4cc562","scopes":["speech","data","keys","metrics","admin"],"expiresAt":null}');
INSERT INTO public.audit_log VALUES (5, 1779958806825, 'owner', 'db710f9f7f272af8', 'user.add', 'bob', '{"role":"member","plan":"staff"}');
INSERT INTO public.audit_log VALUES (6, 1779958806857, 'owner', 'db710f9f7f272af8', 'key.create', 'bob', '{"id":"023340d3b8c39b75","scopes":["speech","data","keys"],"expiresAt":null}');
INSERT INTO public.audit_log VALUES (7, 1779958806897, 'owner', 'db710f9f7f272af8', 'user.add', 'cy', '{"role":"member","plan":"trial"}');
INSERT INTO public.audit_log VALUES (8, 1779958806951, 'owner', 'db710f9f7f272af8', 'key.create', 'cy', '{"id":"83147aa2b7011b74","scopes":["speech","data","keys"],"expiresAt":null}');
INSERT INTO public.audit_log VALUES (9, 1779958807001, 'owner', 'db710f9f7f272af8', 'user.add', 'dee', '{"role":"member","plan":"default"}');
INSERT INTO public.audit_log VALUES (10, 1779958807052, 'owner', 'db710f9f7f272af8', 'key.create', 'dee', '{"id":"b2507cf2ad325c9a","scopes":["speech","data","keys"],"expiresAt":null}');
INSERT INTO public.audit_log VALUES (11, 1779958807093, 'ada', '37342c56fb4cc562', 'user.change', 'dee', '{"disabled":true}');
INSERT INTO public.audit_log VALUES (12, 1779958807184, 'owner', 'db710f9f7f272af8', 'key.create', 'bob', '{"id":"54fecc7ac84c52ca","scopes":["speech"],"expiresAt":"2026-06-27T09:00:07.172Z"}');
INSERT INTO public.audit_log VALUES (13, 1779958807199, 'owner', 'db710f9f7f272af8', 'key.create', 'bob', '{"id":"ff60753a4a5b7cff","scopes":["speech","data","keys"],"expiresAt":"2026-05-28T10:00:07.199Z"}');
INSERT INTO public.audit_log VALUES (14, 1779958807254, 'owner', 'db710f9f7f272af8', 'key.create', 'bob', '{"id":"17431e5ed6a325a9","scopes":["speech","data","keys"],"expiresAt":null}');
INSERT INTO public.audit_log VALUES (15, 1779958807267, 'owner', 'db710f9f7f272af8', 'key.revoke', 'bob', '{"id":"17431e5ed6a325a9"}');
INSERT INTO public.audit_log VALUES (16, 1779958807284, 'owner', 'db710f9f7f272af8', 'retention.set', 'meetings', '{"days":365}');
INSERT INTO public.audit_log VALUES (17, 1779958807321, 'owner', 'db710f9f7f272af8', 'retention.set', 'notes', '{"days":90}');
INSERT INTO public.audit_log VALUES (18, 1779958807476, 'ada', '37342c56fb4cc562', 'dictionary.save', 'team', '{}');
INSERT INTO public.audit_log VALUES (19, 1780390808308, 'ada', '37342c56fb4cc562', 'invitation.create', 'eve', '{"id":"e01260c8f1642ce0","role":"member","plan":"staff"}');
INSERT INTO public.audit_log VALUES (20, 1780390808441, 'bob', '8d1a2ca030eadd42', 'sign-in', 'bob', '{"through":"link","client":"browser"}');

INSERT INTO public.daily_usage VALUES ('77abdf1b1765531d', '2026-05-28', 208616, 0);
INSERT INTO public.daily_usage VALUES ('77abdf1b1765531d', '2026-06-02', 930562, 3);
INSERT INTO public.daily_usage VALUES ('63686544dd37b622', '2026-06-02', 208612, 0);

INSERT INTO public.dictionaries VALUES ('77abdf1b1765531d', '77abdf1b1765531d', 'cbd00bfa-a253-4ea8-b052-88e3f6f719ea');
INSERT INTO public.dictionaries VALUES ('team', NULL, '1727afdc-8d2d-4ae6-84db-4aa0048c7df8');

INSERT INTO public.dictionary_entries VALUES ('eb1942c2-a02d-4f68-85d5-6d85d61c83cf', '77abdf1b1765531d', 'term', 'Kubernetes', '', 'the "cluster", that is', 1, 1779958807370, 0);
INSERT INTO public.dictionary_entries VALUES ('330c1490-a1d0-4f74-9b17-5caff5e1d89d', '77abdf1b1765531d', 'replacement', 'say wire', 'Saywire', '', 1, 1779958807428, 0);
INSERT INTO public.dictionary_entries VALUES ('e18a5e07-406a-4766-9616-d59b812951a2', '77abdf1b1765531d', 'snippet', 'my sign off', 'Yours,
Ada', '', 0, 1779958807448, 0);
INSERT INTO public.dictionary_entries VALUES ('da4067f1-b950-4ff3-bf84-77705bac76f3', 'team', 'term', '语音识别', '', '', 1, 1779958807476, 0);

INSERT INTO public.job_steps VALUES ('5f9422eb85d766f8', 'f3f3f0aa85b5821d', '77abdf1b1765531d', 'prepare', 'done', 1780390813255, 0, 0, 0, 1, 0, 1780390833283, '{}');
INSERT INTO public.job_steps VALUES ('4cbdc378bb0f1821', 'f3f3f0aa85b5821d', '77abdf1b1765531d', 'speakers', 'done', 1780390813255, 0, 208610, 208610, 1, 0, 1780390835402, '{"lines":[],"turns":[{"start":0.023,"end":6.148,"speaker":{"id":"0f1b795efcf9b7be","index":0}}]}');
INSERT INTO public.job_steps VALUES ('5b901c7f75659521', 'f3f3f0aa85b5821d', '77abdf1b1765531d', 'part', 'done', 1780390813255, 0, 48000, 48000, 1, 0, 1780390833381, '{"lines":[{"id":"1","text":"Hello and welcome.","start":0,"duration":1.44,"speaker":null,"language":"en","confidence":0.77,"words":[{"text":"Hello","start":0.096,"end":0.46,"confidence":0.571},{"text":"and","start":0.46,"end":0.92,"confidence":0.948},{"text":"welcome.","start":0.92,"end":1.376,"confidence":0.962}],"provider":"own"}]}');
INSERT INTO public.job_steps VALUES ('71e8ad2bfc76c37d', 'f3f3f0aa85b5821d', '77abdf1b1765531d', 'part', 'done', 1780390813255, 48000, 128000, 80000, 1, 0, 1780390833381, '{"lines":[{"id":"1","text":"This is a short test. When you speak.","start":0,"duration":2.5,"speaker":null,"language":"en","confidence":0.796,"words":[{"text":"This","start":0.16,"end":0.36,"confidence":0.605},{"text":"is","start":0.36,"end":0.68,"confidence":0.984},{"text":"a","start":0.68,"end":0.74,"confidence":0.986},{"text":"short","start":0.74,"end":1.08,"confidence":0.994},{"text":"test.","start":1.08,"end":1.536,"confidence":0.98},{"text":"When","start":1.82,"end":2,"confidence":0.956},{"text":"you","start":2,"end":2.22,"confidence":0.974},{"text":"speak.","start":2.22,"end":2.496,"confidence":0.958}],"provider":"own"}]}');
INSERT INTO public.job_steps VALUES ('28a2bddb4c660c7a', 'f3f3f0aa85b5821d', '77abdf1b1765531d', 'part', 'done', 1780390813255, 128000, 208610, 80610, 1, 0, 1780390833382, '{"lines":[{"id":"1","text":"your words appear on the screen.","start":0,"duration":2.208,"speaker":null,"language":"en","confidence":0.698,"words":[{"text":"your","start":0.384,"end":0.52,"confidence":0.326},{"text":"words","start":0.52,"end":0.94,"confidence":0.767},{"text":"appear","start":0.94,"end":1.32,"confidence":0.589},{"text":"on","start":1.32,"end":1.48,"confidence":0.928},{"text":"the","start":1.48,"end":1.66,"confidence":0.887},{"text":"screen.","start":1.66,"end":2.144,"confidence":0.976}],"provider":"own"}]}');
INSERT INTO public.job_steps VALUES ('538667b7733b8f1b', 'f3f3f0aa85b5821d', '77abdf1b1765531d', 'finish', 'done', 1780390813255, 0, 0, 0, 1, 0, 1780390836118, NULL);
INSERT INTO public.job_steps VALUES ('4c1e2fd870c10d10', 'f3f3f0aa85b5821d', '77abdf1b1765531d', 'tidy', 'done', 1780390813255, 0, 0, 0, 1, 0, 1780390836119, NULL);
INSERT INTO public.job_steps VALUES ('30041f612c246f52', 'c14bf2f7eec42190', '63686544dd37b622', 'prepare', 'done', 1780390816203, 0, 0, 0, 1, 0, 1780390836216, '{}');
INSERT INTO public.job_steps VALUES ('83699d42e37abc5e', 'c14bf2f7eec42190', '63686544dd37b622', 'part', 'stopped', 1780390816203, 0, 48000, 0, 1, 0, 1780390836283, NULL);
INSERT INTO public.job_steps VALUES ('7e6820c1731a3632', 'c14bf2f7eec42190', '63686544dd37b622', 'part', 'stopped', 1780390816203, 48000, 128000, 0, 1, 0, 1780390836284, NULL);
INSERT INTO public.job_steps VALUES ('097693c3058e1110', 'c14bf2f7eec42190', '63686544dd37b622', 'part', 'stopped', 1780390816203, 128000, 208608, 0, 1, 0, 1780390836284, NULL);
INSERT INTO public.job_steps VALUES ('3959aeb7a61e6d09', '97ee5717db978aaf', '92789bde725421db', 'prepare', 'stopped', 1780390816587, 0, 0, 0, 1, 0, 1780390836705, NULL);
INSERT INTO public.job_steps VALUES ('e96e8b69f5c9fd78', '97ee5717db978aaf', '92789bde725421db', 'handler', 'done', 1780390816587, 0, 0, 0, 1, 0, 1780390836726, NULL);
INSERT INTO public.job_steps VALUES ('d5950456436adf3f', '82321073eca8231e', '92789bde725421db', 'prepare', 'stopped', 1780390816824, 0, 0, 0, 1, 0, 1780390836947, NULL);
INSERT INTO public.job_steps VALUES ('2ff310ab6671871e', '14f4a5cc9ecb2f2e', '77abdf1b1765531d', 'prepare', 'done', 1780390820313, 0, 0, 0, 1, 0, 1780390840333, '{}');
INSERT INTO public.job_steps VALUES ('eb042aa32ede4779', '14f4a5cc9ecb2f2e', '77abdf1b1765531d', 'part', 'done', 1780390820313, 0, 48000, 48000, 1, 0, 1780390840382, '{"lines":[{"id":"1","text":"Hello and welcome.","start":0,"duration":1.44,"speaker":null,"language":"en","confidence":0.77,"provider":"own"}]}');
INSERT INTO public.job_steps VALUES ('e9e257dce2b1ef9c', '14f4a5cc9ecb2f2e', '77abdf1b1765531d', 'part', 'stopped', 1780390820313, 48000, 128000, 0, 1, 0, 1780390840382, NULL);
INSERT INTO public.job_steps VALUES ('b89aa58ae30c472b', '14f4a5cc9ecb2f2e', '77abdf1b1765531d', 'part', 'stopped', 1780390820313, 128000, 208594, 0, 1, 0, 1780390840384, NULL);
INSERT INTO public.job_steps VALUES ('36b72fa66246e3ce', '14f4a5cc9ecb2f2e', '77abdf1b1765531d', 'tidy', 'done', 1780390820313, 0, 0, 0, 1, 0, 1780390840614, NULL);
INSERT INTO public.job_steps VALUES ('247473d44e76ad4c', 'd94a27056a1d0b00', '77abdf1b1765531d', 'prepare', 'done', 1780390820638, 0, 0, 0, 1, 0, 1780390840650, '{}');
INSERT INTO public.job_steps VALUES ('d609a0c1bae50c42', 'd94a27056a1d0b00', '77abdf1b1765531d', 'part', 'done', 1780390820638, 0, 48000, 48000, 1, 0, 1780390840694, '{"lines":[{"id":"1","text":"Hello and welcome.","start":0,"duration":1.44,"speaker":null,"language":"en","confidence":0.77,"provider":"own"}]}');
INSERT INTO public.job_steps VALUES ('5944c21c0272b207', 'd94a27056a1d0b00', '77abdf1b1765531d', 'part', 'running', 1780390820638, 48000, 128000, 0, 1, 0, 1780390840695, NULL);
INSERT INTO public.job_steps VALUES ('7d97b07aabda2929', 'd94a27056a1d0b00', '77abdf1b1765531d', 'part', 'running', 1780390820638, 128000, 208592, 0, 1, 0, 1780390840695, NULL);
INSERT INTO public.job_steps VALUES ('a44cceaeee35fb75', '38188f187437f759', '63686544dd37b622', 'prepare', 'done', 1780390820977, 0, 0, 0, 1, 0, 1780390840979, '{}');
INSERT INTO public.job_steps VALUES ('1ee309e8c33a127c', '38188f187437f759', '63686544dd37b622', 'part', 'running', 1780390820977, 0, 48000, 0, 1, 0, 1780390841033, NULL);
INSERT INTO public.job_steps VALUES ('bbbe81944e7432ca', '38188f187437f759', '63686544dd37b622', 'part', 'running', 1780390820977, 48000, 128000, 0, 1, 0, 1780390841033, NULL);
INSERT INTO public.job_steps VALUES ('7bf08f43252105c0', '38188f187437f759', '63686544dd37b622', 'part', 'running', 1780390820977, 128000, 208588, 0, 1, 0, 1780390841034, NULL);
INSERT INTO public.job_steps VALUES ('636bc9ba7fb279ba', '9567fd40ed881a6a', '77abdf1b1765531d', 'prepare', 'done', 1780390821127, 0, 0, 0, 1, 0, 1780390841140, '{}');
INSERT INTO public.job_steps VALUES ('886a798551710e6a', '9567fd40ed881a6a', '77abdf1b1765531d', 'speakers', 'running', 1780390821127, 0, 208586, 0, 1, 0, 1780390841213, NULL);
INSERT INTO public.job_steps VALUES ('9311d905a0cba806', '9567fd40ed881a6a', '77abdf1b1765531d', 'part', 'running', 1780390821127, 0, 48000, 0, 1, 0, 1780390841214, NULL);
INSERT INTO public.job_steps VALUES ('c4ba56577805d519', '9567fd40ed881a6a', '77abdf1b1765531d', 'part', 'running', 1780390821127, 48000, 128000, 0, 1, 0, 1780390841214, NULL);
INSERT INTO public.job_steps VALUES ('2eaaf8656db922d7', '9567fd40ed881a6a', '77abdf1b1765531d', 'part', 'running', 1780390821127, 128000, 208586, 0, 1, 0, 1780390841214, NULL);
INSERT INTO public.job_steps VALUES ('ceb0e7a6b8e891a1', '3f96c83db5f48908', '63686544dd37b622', 'prepare', 'done', 1780390821378, 0, 0, 0, 1, 0, 1780390841379, '{}');
INSERT INTO public.job_steps VALUES ('d6d4d49a26e39570', '3f96c83db5f48908', '63686544dd37b622', 'part', 'running', 1780390821378, 0, 80000, 0, 1, 0, 1780390841426, NULL);
INSERT INTO public.job_steps VALUES ('935dd1b9e7494242', '3f96c83db5f48908', '63686544dd37b622', 'part', 'running', 1780390821378, 80000, 160582, 0, 1, 0, 1780390841426, NULL);
INSERT INTO public.job_steps VALUES ('dc941b10e24f0b70', 'bde7b6a0a515a344', '63686544dd37b622', 'prepare', 'done', 1780390821482, 0, 0, 0, 1, 0, 1780390841483, '{}');
INSERT INTO public.job_steps VALUES ('96e3d87e14d67017', 'bde7b6a0a515a344', '63686544dd37b622', 'part', 'running', 1780390821482, 0, 48000, 0, 1, 0, 1780390841627, NULL);
INSERT INTO public.job_steps VALUES ('97a049cdc17f2211', 'bde7b6a0a515a344', '63686544dd37b622', 'part', 'running', 1780390821482, 48000, 128000, 0, 1, 0, 1780390841627, NULL);
INSERT INTO public.job_steps VALUES ('404b5f5a17576c5b', 'bde7b6a0a515a344', '63686544dd37b622', 'part', 'running', 1780390821482, 128000, 208580, 0, 1, 0, 1780390841627, NULL);
INSERT INTO public.job_steps VALUES ('ae1af3717ef01671', '5accb74b91c83553', '63686544dd37b622', 'prepare', 'waiting', 1780390823870, 0, 0, 0, 0, 0, 0, NULL);
INSERT INTO public.job_steps VALUES ('c764345f41522e2c', '53c5cc4e715c11d3', '77abdf1b1765531d', 'prepare', 'waiting', 1780390823964, 0, 0, 0, 0, 0, 0, NULL);
INSERT INTO public.job_steps VALUES ('ae686bd2145847bd', '54f842fc9c211ac0', '63686544dd37b622', 'prepare', 'waiting', 1780390824054, 0, 0, 0, 0, 0, 0, NULL);
INSERT INTO public.job_steps VALUES ('99c7c4ca1f6edc3b', 'ac0e98e55db242b6', '63686544dd37b622', 'prepare', 'stopped', 1780390824094, 0, 0, 0, 0, 0, 0, NULL);
INSERT INTO public.job_steps VALUES ('6bb993739bcbcfd8', 'ac0e98e55db242b6', '63686544dd37b622', 'tidy', 'waiting', 1780390824094, 0, 0, 0, 0, 0, 0, NULL);

INSERT INTO public.jobs VALUES ('f3f3f0aa85b5821d', '77abdf1b1765531d', 'hello.wav', 'completed', '{}', NULL, NULL, NULL, 'once', '807bfbe7dcb04780279681608f926645fcd63d3fa9e207f6910a55545d5ff878', NULL, 0, 208610, NULL, 1780390813255, 1780390816119);
INSERT INTO public.jobs VALUES ('c14bf2f7eec42190', '63686544dd37b622', 'hello.wav', 'failed', '{"model":"no-such-model"}', NULL, NULL, NULL, NULL, 'd579a1ee8ab50d00b98c536087433b0674bcc5f936985aa90c7722bb019d6223', NULL, 417260, 208608, '{"code":"unknown_model","message":"This server has no model \"no-such-model\". Leave the model out, or choose from: whisper-tiny, whisper-base, whisper-small, whisper-large-v3-turbo, parakeet-v3.","retryable":false,"requestId":"c14bf2f7eec42190"}', 1780390816203, 1780390816450);
INSERT INTO public.jobs VALUES ('97ee5717db978aaf', '92789bde725421db', 'note', 'failed', '{"language":"en","polish":"clean"}', 'note', '8eff460b-2954-4c9e-9ea6-75f7f3f1ceba', '92789bde725421db/notes/1b2c308e-161e-407f-b363-aed07caeb778', 'note	92789bde725421db/notes/1b2c308e-161e-407f-b363-aed07caeb778', '933242d9402d3cce01384fc7ea4b782140bfdfd346985232efbca989849c449b', NULL, 0, NULL, '{"code":"quota_exceeded","message":"This needs 7 s of audio, and this month''s quota has 2 s left. It resets on 2026-07-01. An admin can raise it.","retryable":false,"retryAfterMs":2473183295}', 1780390816587, 1780390816720);
INSERT INTO public.jobs VALUES ('82321073eca8231e', '92789bde725421db', 'hello.wav', 'failed', '{"language":"en"}', NULL, NULL, NULL, NULL, '6d40e7e7cad4802cc5af123206cd439659986ba3c56abd32b0489fb423f63400', NULL, 208648, NULL, '{"code":"quota_exceeded","message":"This needs 7 s of audio, and this month''s quota has 2 s left. It resets on 2026-07-01. An admin can raise it.","retryable":false,"retryAfterMs":2473183053}', 1780390816824, 1780390816949);
INSERT INTO public.jobs VALUES ('14f4a5cc9ecb2f2e', '77abdf1b1765531d', 'hello.wav', 'cancelled', '{}', NULL, NULL, NULL, NULL, 'e699b97e08c65e7b4130480ea10f298fbcf51ffb9a9b7c5cbc7f83104f9c8eaa', NULL, 0, 208594, NULL, 1780390820313, 1780390820606);
INSERT INTO public.jobs VALUES ('d94a27056a1d0b00', '77abdf1b1765531d', 'hello.wav', 'running', '{"language":"en"}', NULL, NULL, NULL, NULL, '7480d9946343993e5a2e827c82d94471b1186398027ae7b3ea34e0b0f0ed25ba', NULL, 417228, 208592, NULL, 1780390820638, NULL);
INSERT INTO public.jobs VALUES ('38188f187437f759', '63686544dd37b622', 'note', 'running', '{"language":"en","polish":"clean"}', 'note', 'f61896be-dd28-49d8-b281-804607985133', '63686544dd37b622/notes/35ba7446-4b5e-41ca-81b7-cb9a93789d0c', 'note	63686544dd37b622/notes/35ba7446-4b5e-41ca-81b7-cb9a93789d0c', 'fe3bb683eb917e280a765314c1c3f2b0a125bdba6e2a5f88520db03ee57621a3', NULL, 208588, 208588, NULL, 1780390820977, NULL);
INSERT INTO public.jobs VALUES ('9567fd40ed881a6a', '77abdf1b1765531d', 'Meeting', 'running', '{"language":"en","words":true,"speakers":true}', 'meeting', 'c66c646a-84ac-4691-a82e-923439b05d34 speakers', '77abdf1b1765531d/meetings/2ccf436c-67f5-41f7-8f1b-ed25076b4f09/audio.wav', 'meeting	c66c646a-84ac-4691-a82e-923439b05d34 speakers', '52c0657f03d0b787062663170a18a241f01380b9ef9b9fd309347a2501691a9f', NULL, 208586, 208586, NULL, 1780390821127, NULL);
INSERT INTO public.jobs VALUES ('3f96c83db5f48908', '63686544dd37b622', 'Meeting', 'running', '{"language":"en","words":true}', 'meeting', '7f60538f-d7a8-4f1e-bc83-0c59fd4c0270 words', '63686544dd37b622/meetings/706ea5e6-10c9-4af9-8be0-8a4bd0e101af/excerpts/7f60538f-d7a8-4f1e-bc83-0c59fd4c0270', 'meeting	7f60538f-d7a8-4f1e-bc83-0c59fd4c0270 words', 'e1166f9b266757bac29df4a8a24c062b080afdb16307a621542811d6af28d08e', NULL, 160582, 160582, NULL, 1780390821378, NULL);
INSERT INTO public.jobs VALUES ('bde7b6a0a515a344', '63686544dd37b622', 'Meeting', 'running', '{"task":"translate","language":"en","model":"whisper-tiny","dictionary":false}', 'meeting', 'f287d54a-28bc-4ef3-aa8a-0127d4cb3446 words', '63686544dd37b622/meetings/bbb2dffb-63ab-4584-935a-b9ce47a368d3/audio.wav', 'meeting	f287d54a-28bc-4ef3-aa8a-0127d4cb3446 words', '128a6fe8281dc4d98b7bf669f69760ce952524ff86a686dd278bafa956617ffb', NULL, 208580, 208580, NULL, 1780390821482, NULL);
INSERT INTO public.jobs VALUES ('5accb74b91c83553', '63686544dd37b622', 'hello.wav', 'queued', '{"language":"en"}', NULL, NULL, NULL, NULL, 'b89af91605e49f7a24f8b0defb364bc35a0868b73797be156b9332e2fc6a72e1', NULL, 208620, NULL, NULL, 1780390823870, NULL);
INSERT INTO public.jobs VALUES ('53c5cc4e715c11d3', '77abdf1b1765531d', 'note', 'queued', '{"language":"en","polish":"clean"}', 'note', '0d8c19e1-ad6e-40f1-a3fa-79311f6dbb3d', '77abdf1b1765531d/notes/71cdf393-85cd-4f0d-8887-5f245fa28f4d', 'note	77abdf1b1765531d/notes/71cdf393-85cd-4f0d-8887-5f245fa28f4d', 'b0686eb6b4bd83775348946add465cba91ddb2abd2e8ac05dfc18176e76488f9', NULL, 0, NULL, NULL, 1780390823964, NULL);
INSERT INTO public.jobs VALUES ('54f842fc9c211ac0', '63686544dd37b622', 'Meeting', 'queued', '{"language":"en","words":true}', 'meeting', '510d25d4-2079-4788-b866-b8ee97f1df72 words', '63686544dd37b622/meetings/d7f6c956-6df2-420b-8471-909c351cd693/audio.wav', 'meeting	510d25d4-2079-4788-b866-b8ee97f1df72 words', 'ac2f7fdbf3666045bbec24ec9b67ddee6db13dbf13aec710ed4bbf59db0ecae3', NULL, 0, NULL, NULL, 1780390824054, NULL);
INSERT INTO public.jobs VALUES ('ac0e98e55db242b6', '63686544dd37b622', 'hello.wav', 'cancelled', '{}', NULL, NULL, NULL, NULL, '68f2921e42bc79b9dc7de36ee543bcc00abe3ba85df6ea40ee73e09130faecdc', NULL, 208614, NULL, NULL, 1780390824094, 1780390824134);

INSERT INTO public.keys VALUES ('37342c56fb4cc562', '77abdf1b1765531d', '36086444c97515c93edf2a49819235ad049b679b98fbe17dbea495ed11167fb4', 'sw_989836', 'laptop', 'api', 'speech data keys metrics admin', 1779958806764, NULL, NULL, 1780390808248);
INSERT INTO public.keys VALUES ('023340d3b8c39b75', '63686544dd37b622', '189e5a162cfb7c40b4df1d95f66e5115e79740722d9059920f2db5529e230c99', 'sw_743912', 'laptop', 'api', 'speech data keys', 1779958806856, NULL, NULL, 1780390808351);
INSERT INTO public.keys VALUES ('83147aa2b7011b74', '92789bde725421db', 'e41dfee92682d7abe55f0c4ac763a35b0d9530d7099ea8fbce2eb33ad8f592fe', 'sw_c40af4', 'laptop', 'api', 'speech data keys', 1779958806951, NULL, NULL, 1780390816508);
INSERT INTO public.keys VALUES ('b2507cf2ad325c9a', '210357ff36416dba', '058c8230eb6264188bc6c0552328dadb5f366d3af26543b78830743eb50f2e3c', 'sw_2745e8', 'laptop', 'api', 'speech data keys', 1779958807052, NULL, NULL, NULL);
INSERT INTO public.keys VALUES ('54fecc7ac84c52ca', '63686544dd37b622', 'bf82cfa7daf61dcd9c7471507945c20abee6402c802949d47005e1688198e910', 'sw_d43ccd', 'API key', 'api', 'speech', 1779958807183, 1782550807172, 1782550807172, NULL);
INSERT INTO public.keys VALUES ('8d1a2ca030eadd42', '63686544dd37b622', '56a2610cd391d3e249127afddf7814608c228c3cf290d5f0f81e6e6f1a1846bd', 'sw_9056f0', 'browser', 'browser', 'speech data keys', 1780390808441, 1811926808411, NULL, NULL);
INSERT INTO public.keys VALUES ('db710f9f7f272af8', '9006ab7e8a241ca6', '372b3a743d491e2fc067232f5317335bb8a57991a60925d082aab4a821ccec0b', 'sw_ef5aeb', 'workstation', 'owner', 'speech data keys metrics admin', 1779958805868, NULL, NULL, 1780394401449);

INSERT INTO public.meeting_lines VALUES ('41ce0365-6d30-42a5-84bc-1804ae46d5b9', 1, 0, 1.44, 'Hello, and a warm welcome.', '[{"text":"Hello,","start":0.096,"end":0.46,"confidence":0.571},{"text":"and","start":0.46,"end":0.92,"confidence":0.948},{"text":"a","start":0.92,"end":0.92,"confidence":1},{"text":"warm","start":0.92,"end":0.92,"confidence":1},{"text":"welcome.","start":0.92,"end":1.376,"confidence":0.962}]', 'en', 'Hello and welcome.', '0f1b795efcf9b7be', 0, 'Ada');
INSERT INTO public.meeting_lines VALUES ('41ce0365-6d30-42a5-84bc-1804ae46d5b9', 2, 1.5, 2.5, 'This is a short test. When you speak.', '[{"text":"This","start":1.66,"end":1.86,"confidence":0.605},{"text":"is","start":1.86,"end":2.18,"confidence":0.984},{"text":"a","start":2.18,"end":2.24,"confidence":0.986},{"text":"short","start":2.24,"end":2.58,"confidence":0.994},{"text":"test.","start":2.58,"end":3.036,"confidence":0.98},{"text":"When","start":3.32,"end":3.5,"confidence":0.956},{"text":"you","start":3.5,"end":3.72,"confidence":0.974},{"text":"speak.","start":3.72,"end":3.996,"confidence":0.958}]', 'en', 'This is a short test. When you speak.', '0f1b795efcf9b7be', 0, 'Ada');
INSERT INTO public.meeting_lines VALUES ('41ce0365-6d30-42a5-84bc-1804ae46d5b9', 3, 4, 2.208, 'your words appear on the screen.', '[{"text":"your","start":4.384,"end":4.52,"confidence":0.326},{"text":"words","start":4.52,"end":4.94,"confidence":0.767},{"text":"appear","start":4.94,"end":5.32,"confidence":0.589},{"text":"on","start":5.32,"end":5.48,"confidence":0.928},{"text":"the","start":5.48,"end":5.66,"confidence":0.887},{"text":"screen.","start":5.66,"end":6.144,"confidence":0.976}]', 'en', 'your words appear on the screen.', '0f1b795efcf9b7be', 0, 'Ada');
INSERT INTO public.meeting_lines VALUES ('676e9f7a-bb75-4b70-82fa-7155bdd5a4e1', 1, 0, 1.5, 'Grüß euch.', '[{"text":"Grüß","start":0.1,"end":0.6,"confidence":0.9},{"text":"euch.","start":0.6,"end":1.2,"confidence":0.8}]', 'de', 'Line 1 in English.', 'speaker-0', 0, 'Jörg');
INSERT INTO public.meeting_lines VALUES ('676e9f7a-bb75-4b70-82fa-7155bdd5a4e1', 2, 1.6, 1.5, '今天下午开会。', NULL, 'zh', 'Line 2 in English.', 'speaker-1', 1, '小明');
INSERT INTO public.meeting_lines VALUES ('676e9f7a-bb75-4b70-82fa-7155bdd5a4e1', 4, 3.2, 1.5, 'Ich schicke den "Bericht" <heute>.', NULL, 'de', 'Line 4 in English.', 'speaker-0', 0, 'Jörg');
INSERT INTO public.meeting_lines VALUES ('676e9f7a-bb75-4b70-82fa-7155bdd5a4e1', 5, 4.8, 1.5, 'Thanks, all.', NULL, 'en', 'Thanks, all.', 'speaker-1', 1, '小明');
INSERT INTO public.meeting_lines VALUES ('223ff9cb-7414-46e4-8721-92dad7143a91', 1, 0, 1.5, 'Typed while live.', NULL, 'en', NULL, NULL, NULL, NULL);
INSERT INTO public.meeting_lines VALUES ('4fb27623-3eb9-4f63-8562-d2a873a8448e', 1, 0, 1.5, 'Typed while live.', NULL, 'en', NULL, NULL, NULL, NULL);
INSERT INTO public.meeting_lines VALUES ('706ea5e6-10c9-4af9-8be0-8a4bd0e101af', 1, 0, 1.5, 'Typed while live.', NULL, 'en', NULL, NULL, NULL, NULL);
INSERT INTO public.meeting_lines VALUES ('bbb2dffb-63ab-4584-935a-b9ce47a368d3', 1, 0, 6, 'Typed while live.', NULL, 'en', NULL, NULL, NULL, NULL);
INSERT INTO public.meeting_lines VALUES ('66c321e9-272f-4b97-aee1-bc0839010895', 1, 0, 1.5, 'Typed while live.', NULL, 'en', NULL, NULL, NULL, NULL);

INSERT INTO public.meeting_parts VALUES ('4fb27623-3eb9-4f63-8562-d2a873a8448e', 0, 64000);
INSERT INTO public.meeting_parts VALUES ('4fb27623-3eb9-4f63-8562-d2a873a8448e', 64000, 86000);
INSERT INTO public.meeting_parts VALUES ('4fb27623-3eb9-4f63-8562-d2a873a8448e', 150000, 58584);

INSERT INTO public.meeting_tasks VALUES ('d59c56df-b03a-4940-943c-f2f9906945f9', 'cb0f116e-1905-4a70-8c00-d5ce098613de', 'transcription', '13acfea8ce49eefc', '{"offset":0,"options":{"language":"en","words":true,"speakers":true}}', 0, '{"code":"quota_exceeded","message":"This needs 7 s of audio, and this month''s quota has 2 s left. It resets on 2026-07-01. An admin can raise it.","retryable":false,"retryAfterMs":2473182885}', 1780390817150);
INSERT INTO public.meeting_tasks VALUES ('a48bf1b9-1f6b-49b1-b601-44893dd613f5', '223ff9cb-7414-46e4-8721-92dad7143a91', 'summary', NULL, NULL, 0, '{"code":"provider_failed","message":"The LLM \"local\" answered with HTTP 400. Try again, or ask an admin to check the LLM.","retryable":true}', 1780390820286);
INSERT INTO public.meeting_tasks VALUES ('fc23c57c-24dc-4299-b250-1e5c45a747e1', 'd78cfab6-0add-43bd-a3e2-0f8ecaf27e57', 'transcription', '53091ec73a28c005', '{"offset":0,"options":{"language":"en","words":true,"speakers":true}}', 0, '{"code":"cancelled","message":"It was cancelled.","retryable":false}', 1780390820920);
INSERT INTO public.meeting_tasks VALUES ('c66c646a-84ac-4691-a82e-923439b05d34', '2ccf436c-67f5-41f7-8f1b-ed25076b4f09', 'transcription', '9567fd40ed881a6a', '{"offset":0,"options":{"language":"en","words":true,"speakers":true}}', 0, NULL, 1780390821140);
INSERT INTO public.meeting_tasks VALUES ('7f60538f-d7a8-4f1e-bc83-0c59fd4c0270', '706ea5e6-10c9-4af9-8be0-8a4bd0e101af', 'transcription', '3f96c83db5f48908', '{"offset":1.5,"options":{"language":"en","words":true}}', 0, NULL, 1780390821379);
INSERT INTO public.meeting_tasks VALUES ('f287d54a-28bc-4ef3-aa8a-0127d4cb3446', 'bbb2dffb-63ab-4584-935a-b9ce47a368d3', 'translation', 'bde7b6a0a515a344', '{"offset":0,"options":{"task":"translate","language":"en","model":"whisper-tiny","dictionary":false}}', 0, NULL, 1780390821483);
INSERT INTO public.meeting_tasks VALUES ('41870511-a443-4d63-942b-40b386a8904e', '66c321e9-272f-4b97-aee1-bc0839010895', 'summary', NULL, NULL, 0, NULL, 1780390821697);
INSERT INTO public.meeting_tasks VALUES ('510d25d4-2079-4788-b866-b8ee97f1df72', 'd7f6c956-6df2-420b-8471-909c351cd693', 'transcription', '54f842fc9c211ac0', '{"offset":0,"options":{"language":"en","words":true}}', 0, NULL, 1780390824061);

INSERT INTO public.meetings VALUES ('cb0f116e-1905-4a70-8c00-d5ce098613de', '92789bde725421db', 'hello', 1780390816983, '{"language":"en"}', 0, 208602, NULL, NULL, NULL, 'AAAAAAAAAAAAAAAAAAAAAAAAAQEBBAUJFy81MTEvNDEyMCghGxYWFhUWFxoeHzpGRkpLSUA6Pz8/SU9RVlVYVFBRTkhFQTw2NTYzJywhHBoXGRgdGBkTFRMSDhAHFAYNBAQDAwICAgMEBQUeHiclMDIxOzo2OzU1MyojGQ4TERMSEhMUFBQTEhEPDw0LCQoJBgcHBgYHBwcJBgcSHSAlKzM7QUlISERDQEVERkZFREhLSDwvIRgNCwsHBQcHBwYFBQQDAwICAgICCwgFAwIDBAcYJCguLSwtLCwpJygjIyQlJyMjGB8aCg0ODAwLCwsKCQkIBwYFBQMDAwIBAQEBAQEBAQEBAQEBAQEBAQEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAIDBQcdKDY4OkJEQ0NCOC8oIBcSDhMbJCsuMTs5QDc2HQ0JDA4OEhQYGhoZGRYTEhANExwXFx4kLB8XCwwSGBscGxcUEAsJDRAOFBQTGBMcGxccJhsWFxQaFhQeHxkaHhsiEQ4KBgUVKComJCIdHBscHCEfHiEhIBwYFBAQDgYDAgMEAwICAgECAQEBAQEBAQEBAQEBAQEPEBQLDwkFBAUGBQQGBgwdJSo3MzU4OjUpJx0eKBMKCR0LBAYOBAQEBwQFAwMCAgIDAwcFDhENExQTFh4dJjImKyEsJxseHSIjLiEqIRkTFREJBAQCAgICAgICAgICAgIJDRUHBQQEAgIBAQEBAQEBAQEBAQEBAQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAECAQIKHigwOTc9OTlFU1JPUlBEQSkkIhUXHSAiIyMlJCUiIiEeICAeHh8cGRsaGhobHhwgIR4fHB8fHBgYEQcHCBIUHRwhKBUbIyEkHh4iIyAcGhgdFgcEBAMCAgMDAwICAgICAgoEDRYbHB0aGhkZFRcTExITFxMVERYWDhEIDAQKBwMDAgECAQEBAQEBAQEBAQwHBwcFCAQEBAUDAgEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQECAw8PFRcYHiIlJyYkKCYlIh8aFhIRERAPDQoMCwsLCwoJCgoNEhUaHB8kJR4oKS8xMDAuLi0vLi4uMC0uJy4tKiUgHiMgHRwTBwcHBwYEBAMDAgIDAwgLDRojJTIoKCgrIRcODwkJCw8XHBUNBQUEAgIDAgIBAgEBAQEMBAcEBQYHBgMFBAMJFhYVHCAfHiAgHRohIB8eHBoZGBYaFhsYER4MEwsSBgQVCAMCAwICAgwNFBoZJCEhJBsICw0ODg8ODg0NDhUdIiUkJCIhHhYQCwcHBAUFBwkMDw4QGB8YISMcJCkfIyYkIBcdFxIUBgQEAwMDBAMDAgMCCQMIBAIDDBQcGxsaGxkZGBsaHyMjJykxLTAuLy4rKSohJSMlIiIdIiMfIycdFh8dGxkUDg4ICxAFCQgCBAUDAgMDAgMBAgEBAQEBAQEBAQEBAQEBAQEBAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA', NULL);
INSERT INTO public.meetings VALUES ('41ce0365-6d30-42a5-84bc-1804ae46d5b9', '77abdf1b1765531d', 'Kick-off', 1780390817288, '{"language":"en"}', 0, 208600, 'en', NULL, NULL, 'AAAAAAAAAAAAAAAAAAAAAAAAAQEBBAUJFy81MTEvNDEyMCghGxYWFhUWFxoeHzpGRkpLSUA6Pz8/SU9RVlVYVFBRTkhFQTw2NTYzJywhHBoXGRgdGBkTFRMSDhAHFAYNBAQDAwICAgMEBQUeHiclMDIxOzo2OzU1MyojGQ4TERMSEhMUFBQTEhEPDw0LCQoJBgcHBgYHBwcJBgcSHSAlKzM7QUlISERDQEVERkZFREhLSDwvIRgNCwsHBQcHBwYFBQQDAwICAgICCwgFAwIDBAcYJCguLSwtLCwpJygjIyQlJyMjGh8aCg0ODAwLCwsKCQkIBwYFBQMDAwIBAQEBAQEBAQEBAQEBAQEBAQEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAIDBQcdKDY4OkJEQ0NCOC8oIBcSDhMbJCsuMTs5QDc2HQ0JDA4OEhQYGhoZGRYTEhANExwXFx4kLB8XCwwSGBscGxcUEAsJDRAOFBQTGBMcFxscJhsWFxQaFhQeHxkaHhsiEQ4KBgUVKComJCIdHBscHCEfHiEhIBwYFBAQDgYDAgMEBAICAgECAQEBAQEBAQEBAQEBAQEPEBQLDwkFBAUGBQQGBgwdJSo3MzU4OjUpJx0eKBMKCR0LBAYOBAQEBwQFAwMCAgIDAwcFDhENExQTFh4dJjImKyEsJxseHSIjLiEqIRkTFREJBAQCAgICAgICAgICAgIJDRUHBQQEAgIBAQEBAQEBAQEBAQEBAQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAECAQIKHigwOTc9OTlFU1JPUlBEQSkkIhUXHSAiIyMlJCUiIiEeICAeHh8cGRsaGhoZHhwdIR4fHB8fHBgYEQcHCBIUHRwhKBUbIyEkHh0iIyAcGhgdFgcEBAMCAgMDAwICAgICAgoEDRYbHB0aGhkZFRcTExITFxMVERYWDhEIDAQKBwMDAgECAQEBAQEBAQEBAQwHBwcFCAQEBAUDAgEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQECAw8PFRcYHiIlJyYkKCYlIh8aFhIRERAPDQoMCwsLCwoJCgoNEhUaHB8kJR4oKS8xMDAuLi0vLi4uMC0uJy4tKiUgHiMgHRwTBwcHBwYEBAMDAgIDAwgLDRojJTIoKCgrIRcODwkJCw8XHBUNBQUEAgIDAgIBAgEBAQEMBAcEBQYHBgMFBAMJFhYVHCAfHiAgHRohIB8eHBoZGBYaFhsaER4MEwsSBwQVCAMCAwICAgwNFBoZJCEhJBsICw0ODg8ODg0NDhUdIiUkJCIhHhYQCwcHBAUFBwkMDw4QGB8YISMcJCkfIyYkIBcdFxIUBgQEAwMDBAMDAgMCCQMIBAIDDBQbHBsaGxkZGBsaHyMjJykxLTAuLy4rKSohJSMlIiIdIiMfIycdFh8dGxkUDg4ICxAFCQgCBAUDAgMDAgMBAgEBAQEBAQEBAQEBAQEBAQEBAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA', '{"text":"A short test was agreed.","actions":[{"text":"Hello, and a warm welcome.","owner":null,"lineIds":["1"]}]}');
INSERT INTO public.meetings VALUES ('676e9f7a-bb75-4b70-82fa-7155bdd5a4e1', '77abdf1b1765531d', 'Jörg''s 周会', 1780390819700, '{}', 0, 208598, 'de', NULL, NULL, 'AAAAAAAAAAAAAAAAAAAAAAAAAQEBBAUJFy81MTEvNDEyMCghGxYWFhUWFxoeHzpGRkpLSUA6Pz8/SU9RVlVYVFBRTkhFQTw2NTYzJywhHBoXGRgdGBkTFRMSDhAHFAYNBAQDAwICAgMEBQUeHiclMDIxOzo2OzU1MyojGQ4TERMSEhMUFBQTEhEPDw0LCQoJBgcHBgYHBwcJBgcSHSAlKzM7QUlISERDQEVERkZFREhLSDwvIRgNCwsHBQcHBwYFBQQDAwICAgICCwgFAwIDBAcYJCguLSwtLCwpJygjIyQlJyMjGh8aCg0ODAwLCwsKCQkIBwYFBQMDAwIBAQEBAQEBAQEBAQEBAQEBAQEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAIDBQcdKDY4OkJEQ0NCOC8oIBcSDhMbJCsuMTs5QDc2HQ0JDA4OEhQYGhoZGRYTEhANExwXFx4kLB8XCwwSGBscGxcUEAsJDRAOFBQTGBMcFxscJhsWFxQaFhQeHxkaHhsiEQ4KBgUVKComJCIdHBscHCEfHiEhIBwYFBAQDgYDAgMEBAICAgECAQEBAQEBAQEBAQEBAQEPEBQLDwkFBAUGBQQGBgwdJSo3MzU4OjUpJx0eKBMKCR0LBAYOBAQEBwQFAwMCAgIDAwcFDhENExQTFh4dJjImKyEsJxseHSIjLiEqIRkTFREJBAQCAgICAgICAgICAgIJDRUHBQQEAgIBAQEBAQEBAQEBAQEBAQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAECAQIKHigwOTc9OTlFU1JPUlBEQSkkIhUXHSAiIyMlJCUiIiEeICAeHh8cGRsaGhoZHhwdIR4fHB8fHBgYEQcHCBIUHRwhKBUbIyEkHh0iIyAcGhgdFgcEBAMCAgMDAwICAgICAgoEDRYbHB0aGhkZFRcTExITFxMVERYWDhEIDAQKBwMDAgECAQEBAQEBAQEBAQwHBwcFCAQEBAUDAgEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQECAw8PFRcYHiIlJyYkKCYlIh8aFhIRERAPDQoMCwsLCwoJCgoNEhUaHB8kJR4oKS8xMDAuLC4vLi4uMC0uKC4tKiUgHiMgHRwTBwcGBwYEBAMDAgIDAwgLDRojJTIoKCgrIRcODwkJCw8XHBUNBQUEAgIDAgIBAgEBAQEMBAcEBQYHBgQFBAMJFhYVHCAfHiAgHRohIB8eHBoZGBYaFhsaER4MEwsSBwQVCgMCAwICAgwNFBoZJCEhJBsICw0ODg8ODg0NDhUdIiUkJCIhHhYQCwcHBAUFBwkMDw4QGB8YISMcJCkfIyYkIBcdFxIUBgQEAwMDBAMDAgMCCQMIBAIDDBQbHBsaGxkZGBsaHyMjJykxLTAuLy4rKSohJSMlIiIdIiMfIycdFh8dGxkUDg4ICxAFCQgCBAUDAgMDAgMBAgEBAQEBAQEBAQEBAQEBAQEBAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA', '{"text":"A short test was agreed.","actions":[{"text":"Grüß euch.","owner":null,"lineIds":["1"]}]}');
INSERT INTO public.meetings VALUES ('e6ec92cf-ef74-4b4e-8f13-ba5c5a46aeac', '63686544dd37b622', 'Meeting', 1780390820127, '{}', 0, 0, NULL, NULL, NULL, '', NULL);
INSERT INTO public.meetings VALUES ('223ff9cb-7414-46e4-8721-92dad7143a91', '63686544dd37b622', 'meeting whose summary failed', 1780390820166, '{"language":"en"}', 0, 208596, 'en', NULL, 'No speaker models.', 'AAAAAAAAAAAAAAAAAAAAAAAAAQEBBAUJFy81MTEvNDEyMCghGxYWFhUWFxoeHzpGRkpLSUA6Pz8/SU9RVlVYVFBRTkhFQTw2NTYzJywhHBoXGRgdGBkTFRMSDhAHFAYNBAQDAwICAgMEBQUeHiclMDIxOzo2OzU1MyojGQ4TERMSEhMUFBQTEhEPDw0LCQoJBgcHBgYHBwcJBgcSHSAlKzM7QUlISERDQEVERkZFREhLSDwvIRgNCwsHBQcHBwYFBQQDAwICAgICCwgFAwIDBAcYJCguLSwtLCwpJygjIyQlJyMjGh8aCg0ODAwLCwsKCQkIBwYFBQMDAwIBAQEBAQEBAQEBAQEBAQEBAQEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAIDBQcdKDY4OkJEQ0NCOC8oIBcSDhMbJCsuMTs5QDc2HQ0JDA4OEhQYGhoZGRYTEhANEhwbFx4kLB8XCwwSGBscGxcUEAsJDRAOFBQTGBMcFxscJhsWFxQaFhQeHxkaHhsiEQ4KBgUVKComJCIdHBscHCEfHiEhIBwYFBAQDgYDAgMEBAICAgECAQEBAQEBAQEBAQEBAQEPEBQLDwkFBAUGBQQGBgwdJSo3MzU4OjUpJx0eKBMKCB0LBAYOBAQEBwQFAwMCAgIDAwcFDhENExQTFh4dJjIpKyEsJxseHSIjLiEqIRkTFREJBAQCAgICAgICAgICAgIJDRUHBQQEAgIBAQEBAQEBAQEBAQEBAQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAECAQIKHigwOTc9OTlFU1JPUlBEQSkkIhUXHSAiIyMlJCUiIiEeICAeHh8cGRsaGhoZHhwdIR4fHB8fHBgYEQcHCBIUHRwhKBUbIyEkHhsiIyAcGhgdFgcEBAMCAgMDAwICAgICAgoEDRYbHB0aGhkZFRcTExITFxMVERYWDhEIDAQKBwMDAgECAQEBAQEBAQEBAQwHBwcFCAQEBAUDAgEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQECAw8PFRcYHiIlJyYkKCYlIh8aFhISERAPDQoMCwsLCwoJCgoNEhUaHB8kJR4oKS8xMDAuJy4vLi4uMC0uKC4tKiUgHiMgHRwTBwcFBwYEBAMDAgIDAwgLDRojJTIoKCgrIRcODwkJCw8XHBUNBQUEAgIDAgIBAgEBAQEMBAcEBQYHBgQFBAMJFhYVHCAfHiAgHRohIB8eHBoZGBYaFhsaER4MEwsSBwQVDAMDAwICAgwNFBoZJCEhJBsICw0ODg8PDg0NDhUdIiUkJCIhHhYQCwcHBAUFBwkMDw4QGB8YISMcJCkgIyYkIBcdFxIUBgQEAwMDBAMDAgMCCQMIBQICDBQbHBsaGxkZGBsaHyMjJykxLTAuLy4rKSohJSMlIiIdIiMfIycdFh8dGxMZDg4ICxAFCQgCBAUDAwMDAgMBAgEBAQEBAQEBAQEBAQEBAQEBAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA', NULL);
INSERT INTO public.meetings VALUES ('d78cfab6-0add-43bd-a3e2-0f8ecaf27e57', '63686544dd37b622', 'hello', 1780390820873, '{"language":"en"}', 0, 208590, NULL, NULL, NULL, 'AAAAAAAAAAAAAAAAAAAAAAAAAQEBBAUJFy81MTEvNDEyMCghGxYWFhUWFxoeHzpGRkpLSUA6Pz8/SU9RVlVYVFBRTkhFQTw2NTYzJywhHBoXGRgdGBkTFRMSDhAHFAYNBAQDAwICAgMEBQUeHiclMDIxOzo2OzU1MyojGQ4TERMSEhMUFBQTEhEPDw0LCQoJBgcHBgYHBwcJBgcSHSAlKzM7QUlISERDQEVERkZFREhLSDwvIRgNCwsHBQcHBwYFBQQDAwICAgICCwgFAwIDBAcYHyguLSwtLCwpJygjIyQlJyMjGh8aCg0ODAwLCwsKCQkIBwYGBQMDAwIBAQEBAQEBAQEBAQEBAQEBAQEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAIDBQcdKDY4OkJEQ0NCOC8oIBcSDhMbJCsuMTs5QDc2HQ0JDA4OEhQYGhoZGRYTEhANEhwbFx4kLB8XCwwSGBscGxcUEAsJDRAOFBQTGBMcFxscJhsWFxQaFhQeHxkaHhsiEQ4KBgUVKComJCIdHBscHCEhHiEhIBwYFBAQDgYDAgMEBAICAgECAQEBAQEBAQEBAQEBAQEPEBQLDwkFBAUGBQQGBgwdJSo3MzU4OjUpJx0eKBMKBx0PBAYOBAQEBwQFAwMCAgIDAwcFDhENExQTFh4dJjIpKyEsJxseHSIjLiEqIRkTFREJBAQCAgICAgICAgICAgIJDRUHBQQEAgIBAQEBAQEBAQEBAQEBAQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAECAQIKHigwOTc9ODlFU1JPUlBEQSkkIhUXHR8iIyMlJCUiIiEeICAeHh8cGRsaGhoZHhwdIR4fHB8fHBgYEQcHCBIUHRkhKBUbIyEkHhsiIyAcGhgdFgcEBAMCAgMDAwICAgICAgoEDRYbHB0aGhkZFRcTExITFxMVERYWDhEIDAQKBwMDAgECAQEBAQEBAQEBAQwJBwcFCAQEBAUDAgEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQECAw8PFRcYHiIlJyYkKCYlIh8aFhISERAPDQoMCwsLCwoJCgoNEhUaHB8kJR4oKS8xMDAuHi4vLi4uMC0mLi4tKiUgHiMgHRwTBwcEBwYEBAIDAgIDAwgLDRojJTIoJygrIRcODwkJCw8XHBUNBQUEAgIDAgIBAgEBAQEMBwcEBQUHBgQFBAMJFhYVGSAdHyAgHRohIB8eHBoZGBYaFhsaER4MEwsSBwQVDQMDAwMCAgwNFBoZJCEhJBsICw0ODg0PDg0NDhUdIiUkJCEiHhYQCwcHBAUFBwkMDwwQGB8YISMcJCkgIyYkIBcdGRIUBgYEAwMDBAMDAgMCCQMIBgICDBQbHBsaGxkZGBsaHyMjJykxLTAuLy4rKSohJSMlIiIdIiMfIycdFh8dGxIZDg4ICxAFCQgCBAUDAwMDAwMCAgEBAQEBAQEBAQEBAQEBAQEBAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA', NULL);
INSERT INTO public.meetings VALUES ('2ccf436c-67f5-41f7-8f1b-ed25076b4f09', '77abdf1b1765531d', 'hello', 1780390821086, '{"language":"en"}', 0, 208586, NULL, NULL, NULL, 'AAAAAAAAAAAAAAAAAAAAAAAAAQEBBAUJFy81MTEvNDEyMCghGxYWFhUWFxoeHzpGRkpLSUA6Pz8/SU9RVlVYVFBRTkhFQTw2NTYzJywhHBoXGRgdGBkTFRMSDhAHFAYNBAQDAwICAgMEBQUeHiclMDIxOzo2OzU1MyojGQ4TERMSEhMUFBQTEhEPDw0LCQoJBgcHBgYHBwcJBgcSHSAlKzM7QUlISERDQEVERkZFREhLSDwvIRgNCwsHBQcHBwYFBQQEAwICAgICCwgFAwIDBAcYHyguLSwtLCwpJygjIyQlJyMjIh8aCg0ODAwLCwsKCQkIBwYGBQMDAwIBAQEBAQEBAQEBAQEBAQEBAQEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAIDBQcdKDY4OkJEQ0NCOC8oIBcSDhMbJCsuMTs5QDc2HQ0JDA4OEhQYGhoZGRYTEhANEhwbFx4kLB8XCwwSGBscGxcUEAsJDRAOFBQTGBMcFxscJhsWFxQaFhQeHxkaHhsiEQ4KBgUVKComJCIdHBscHCEhHiEhIBwYFBAQDgYDAgMEBAICAgECAQEBAQEBAQEBAQEBAQEPEBQLDwkFBAUGBQQGBgwdJSo3MzU4OjUpJx0eKBMKBh0UBQYOBAQEBwQFAwMCAgIDAwcFDhEOExQTFh4dJjIpKyEsJxseHSIjLiEqIRkTFREJBAQCAgICAgICAgICAgIFDRUHBQQEAgIBAQEBAQEBAQEBAQEBAQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAECAQIKHigwOTc9ODlFU1JPUlBEQSkkIhUXHR8iIyMlJCUiIiEeICAeHh8cGRsaGhoZHhwdIR4fHB8fHBgYEQYHCBIUHRkhKBUbIyEkHhgiIyAcGhgdFgcEBAMCAgMDAwICAgICAgoEDRYbHB0aGhkZFRcTExITFxMVERYWDhEIDAQKBwMDAgECAQEBAQEBAQEBAQwJBwcFCAQEBAUDAgEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQECAw8PFRcYHiIlJyYkKCYlIh8aFhISERAPDQoMCwsLCwoJCgoNEhUaHB8kJSMoKS8xMDAuHi4vLi4uMC0lLi4tKiUgICMgHRwTBwcEBwYEBAMDAgIDAwgLDRojJTIoJygrIRcODwkJCw8XHBUNBgUEAgIDAgIBAgEBAQEMBwcEBQUHBgQFBAMHFhYVGSAdHyAgHRohIB8eHBoZGBYaFhsaER4MEwsSBwQVDQMDAwMCAgwNFBoZJCEhJBsICw0ODg0PDg0NDhUdIiUkJCEiHhYQCwcHBAUFBwkMDwsQGB8YISMcJCkgIyYkIBcdGRIUBgYEAwMDBAMDAgMCCQMIBgICDBQbHBsaGxkZGBsaHyMjJCkxLTAuLy4rKSohJSMlIiIdIiMfIycdFh8dGxIZDg4JChAFCQgCBAUDAwMDAwMCAgEBAQEBAQEBAQEBAQEBAQEBAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA', NULL);
INSERT INTO public.meetings VALUES ('4fb27623-3eb9-4f63-8562-d2a873a8448e', '63686544dd37b622', 'meeting being recorded', 1780390821154, '{"language":"en"}', 1, 208584, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.meetings VALUES ('706ea5e6-10c9-4af9-8be0-8a4bd0e101af', '63686544dd37b622', 'meeting whose rest is being transcribed', 1780390821251, '{"language":"en"}', 0, 208582, 'en', NULL, NULL, 'AAAAAAAAAAAAAAAAAAAAAAAAAQEBBAUJFy81MTEvNDEyMCghGxYWFhUWFxoeHzpGRkpLSUA6Pz8/SU9RVlVYVFBRTkhFQTw2NTYzJywhHBoXGRgdGBkTFRMSDhAHFAYNBAQDAwICAgMEBQUeHiclMDIxOzo2OzU1MyojGQ4TERMSEhMUFBQTEhEPDw0LCQoJBgcHBgYHBwcJBgcRHSAlKzM7QUlISERDQEVERkZFREhLSDwvIRgNCwsHBQcHBwYFBQQEAwICAgICCwgFAwIDBAcYHiguLSwtLCwpJygjIyQlJyMjIh8aCg0ODAwLCwsKCQkIBwYGBQMDAwIBAQEBAQEBAQEBAQEBAQEBAQEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAIDBQcdKDY4OkJEQ0NCOC8oIBcSDhMbJCsuMTs5QDc2HQ0JDA4OEhQYGhoZGRYTEhANEhwbFx4kLB8XCwwSGBscGxcUEAsJDRAOFBQTGBMcFxscJhsWFxQaFhQeHxkaHhsiEQ4KBgUVKComJCIdHBscHB8hHiEhIBwYFBAQDgYDAgMDBAICAgECAQEBAQEBAQEBAQEBAQEPEBQLDwkFBAUGBQQGBgwdJSo3MzU4OjUpJx0eKBMKBh0VBQYOBAQEBwQFAwMCAgIDAwcFDhEPExQTFh4dJjIpKyEsJxseHSIjLiEqIRkTFREJBAQCAgICAgICAgICAgIFDRUHBgQEAgIBAQEBAQEBAQEBAQEBAQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAECAQIKHigwOTc9NjlFU1JPUlBEQSkkIhUXHR8iIyMlJCUiIiEeICAeHh8cGRsaGhoZHhwcIR4fHB8fHBgYEQYHCBIUHRkhKBUbIyEkHhgiIyAcGhgdFgcEBAMCAgMDAwICAgICAgoEDRYbHB0aGhkZFRcTExITFxMVERYWDhEIDAQKBwQDAgECAQEBAQEBAQEBAQwJBwcFCAQEBAUDAgEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQECAw8PFRcYHiIlJyYkKCYlIh8aFhISERAPDQoMCwsLCwoJCgoNEhUaHB8kJSUoKS8xMDAuHi4vLi4uMC0lLi4tKiUgICMgHRwTCAcFBwYEBAMDAgIDAwgLDRojJTIoJygrIRcODwkJCw8XHBUNBwUEAgIDAgIBAgEBAQEMBwcEBQUHBgQFBAMGFhYVGRwgHyAgHRohGiAeHBoZGBYaFhsaER4MEwsSBwQVDQMDAwMCAgwNFBoZJCEhJBsICw0ODg0PDg0NDhUdIiUkJCEiHhYQCwcHBAUFBwkMDwsQGB8YISMcJCkoIyQmIBcdGRIUBgYEAwMDBAMDAgMCCQMIBgICDBQbHBsaGxkZGBsaHyMjJCkxLTAuLy4rKSohJSMlIiIdIiMfIycdFh8dGw8ZDg4JCRAFCQgCBAUDAwIDAwMCAgEBAQEBAQEBAQEBAQEBAQEBAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA', NULL);
INSERT INTO public.meetings VALUES ('bbb2dffb-63ab-4584-935a-b9ce47a368d3', '63686544dd37b622', 'meeting being translated', 1780390821390, '{"language":"en"}', 0, 208580, 'en', NULL, NULL, 'AAAAAAAAAAAAAAAAAAAAAAAAAQEBBAUJFy81MTEvNDEyMCghGxYWFhUWFxoeHzpGRkpLSUA6Pz8/SU9RVlVYVFBRTkhFQTw2NTYzJywhHBoXGRgdGBkTFRMSDhAHFAYNBAQDAwICAgMEBQUeHiclMDIxOzo2OzU1MyojGQ4TERMSEhMUFBQTEhEPDw0LCQoJBgcHBgYHBwcJBgcRHSAlKzM7QUlISERDQEVERkZFREhLSDwvIRgNCwsHBgcHBwYFBQQEAwICAgICCwgFAwIDBAcYHiguLSwtLCwpJygjIyQlJyMjIh8aCg0ODAwLCwsKCQkIBwYGBQMDAwIBAQEBAQEBAQEBAQEBAQEBAQEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAIDBQcdKDY4OkJEQ0NCOC8oIBcSDhMbIisuMTs5QDc2HQ0JDA4OEhQYGhoZGRYTEhANEhwbFx4kLB8XCwwSGBscGxcUEAsJDRAOFBQTGBMcFxscJhsWFxQaFhQZHxkaHhsiEQ4KBgUVKComJCIdHBscHB8hHiEhIBwYFBAQDgYDAgMDBAICAgECAQEBAQEBAQEBAQEBAQEPEBQLDwkFBAUGBQQGBgwdJSo3MzU4OjUpJx0eKBMKBh0VBQYOBAQEBwQFAwMCAgIDAwcFDhEPExQTFh4dJjIpKyEsJxseHSIjLiEqIRkTFREJBAQCAgICAgICAgICAgIFDRUHBgQEAgIBAQEBAQEBAQEBAQEBAQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAECAQIKHigwOTc9NjlFS1NPTVJEQSkkIhUXHR8iIyMlJCUiIiEeICAeHh8cGRsaGhoZHhwcIR4fHB8fHBgYEQYHCBIUHRkhKBUbIyEkHhgiIyAcGhgdFgcEBAMCAgMDAwICAgICAgoEDRYbHB0aGhkZFRcTExITFxMVERYWDhENDAQKBwQDAgECAQEBAQEBAQEBAQwKBwcFCAQEBAUDAgEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQECAw8PFRcYHiIlJyYkKCYlIh8aFhISERAPDQoMCwsLCwoJCgoNEhUaHB8kJCUoKS8xMDAuHi4vLi4uMC0lLi4tKiUgICMgHRwTCAcGBwYEBAMDAgIDAwgLDRojJTIoJygrIRcODwkJCw8XHBUNBwUEAgIDAgIBAgEBAQEMBwcEBQUHBgQFBAMGFhYVGRwgHyAgHRohHiAeHBoZGBYaFhsaER4MEwsSBwQVDQMDAwMCAgwNFBoZJCEhJBsICw0ODg0PDg0NDhUdIiUkJCEiHhYQCwcHBAUFBwkMDwsQGB8YISMcJCkoIyQmIBcdGRIUBgYEAwMDBAMDAgMCCQMIBgICDBQbHBsaGxkZGBsaHyMjJCkxLTAuLy4rKSohJSMlIiIdIiMfIycdFh8dGw8ZDg4JCRAFCQgCBAUDAwIDAwMCAgEBAQEBAQEBAQEBAQEBAQEBAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA', NULL);
INSERT INTO public.meetings VALUES ('66c321e9-272f-4b97-aee1-bc0839010895', '77abdf1b1765531d', 'meeting being summarised', 1780390821526, '{"language":"en"}', 0, 208578, 'en', NULL, NULL, 'AAAAAAAAAAAAAAAAAAAAAAAAAQEBBAUJFy81MTEvNDEyMCghGxYWFhUWFxoeHzpGRkpLSUA6Pz8/SU9RVlVYVFBRTkhFQTw2NTYzJywhHBoXGRgdGBkTFRMSDhAHFAYNBAQDAwICAgMEBQUeHiclMDIxOzo2OzU1MyojGQ4TERMSEhMUFBQTEhEPDw0LCQoJBgcHBgYHBwcJBgcRHSAlKzM7QUlISERDQEVERkZFREhLSDwvIRgNCwsHBgcHBwYFBQQEAwICAgICCwgFAwIDBAcYHiguLSwtLCwpJygjIyQlJyMhIx8aCg0ODAwLCwsKCQkIBwYGBQMDAwIBAQEBAQEBAQEBAQEBAQEBAQEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAIDBQcdKDY4OkJEQ0NCOC8oIBcSDhMbIisuMTs5QDc2HQ0JDA4OEhQYGhoZGRYTEhANEhwbFx4kLB8XCwwSGBscGxcUEAsJDRAOFBQTGBMcFxscJhsWFxQaFhQZHxkaHhsiEQ4KBgUVKComJCIdHBscHB8hHiEhIBwYFBAQDgYDAgMDBAICAgECAQEBAQEBAQEBAQEBAQEPEBQLDwkFBAUGBQQGBgwdJSo3MzU4OjUpJx0eKBMKBh0VBQYOBAQEBwQFAwMCAgIDAwcFDhEPExIUFh4dJjIpKyEsJxseHSIjLiEqIRkTFREJBAQCAgICAgICAgICAgIFDRUHBgQEAgIBAQEBAQEBAQEBAQEBAQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAECAQIKHigwODk9NjlFS1NPTVJEQTckIhUXHR8iIyMlJCUiIiEeICAeHh8cGRsaGhoZHhwcIR4fHB8fHBgYEQYHCBIUHRkhKBUbIyEkHhgiIyAcGhgdFgcEBAMCAgMDAwICAgICAgoEDRYbHB0aGhkZFRcTExITFxMVERYWDhENDAQKBwQDAgECAQEBAQEBAQEBAQwKBAcFCAQEBAUDAgEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQECAw8PFRcYGiIlJyYkKCYlIh8aFhISERAPDQoMCwsLCwoJCgoNEhUaHB8kJCUoKS8xMDAuHi4vLi4uMC0lLi4tKiUgICMgHRwTCAcGBwYEBAMDAgIDAwgLDRojJTIoJygrIRcODwkJCw8XHBUNBwUEAgIDAgIBAgEBAQEMBwcEBQUHBgQFBAMGFhYVGRwgHyAgHRohHiAeHBoZGBYaFhsaER4MEwsSBwQVDQMDAwMCAgwNFBoZJCEhJBsICw0ODg0PDg0NDhUdIiUkJCEiHhYQCwcHBQUFBwcMDwsQGB8YISMcJCkoIyQmIBcdGRYUBwYEAwMDBAMDAgMCCQMIBgICDBQbHBsaGxkZGBsaHyMjJCkxLTAuLy4rKSohJSMlIiIdIiMfIycdFh8dGw8ZDg4JCBAFCQgDBAUDAwIDAwMCAgEBAQEBAQEBAQEBAQEBAQEBAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA', NULL);
INSERT INTO public.meetings VALUES ('d7f6c956-6df2-420b-8471-909c351cd693', '63686544dd37b622', 'hello', 1780390824006, '{"language":"en","speakers":false}', 0, 208572, NULL, NULL, NULL, 'AAAAAAAAAAAAAAAAAAAAAAAAAQEBBAUJFy81MTEvNDEyMCghGxYWFhUWFxoeHzpGRkpLSUA6Pz8/SU9RVlVYVFBRTkhFQTw2NTYzJywhHBoXGRgdGBkTFRMSDhAHFAYNBAQDAwICAgMEBQUeHiclMDIxOzo2OzU1MyojGQ4TERMSEhMUFBQTEhEPDw0LCQoJBgcHBgYHBwcJBgcRHSAlKzM7QUlISERDQEVERkZFREhLSDwvIRgNCwsHBgcHBwYFBQQEAwICAgICCwgFAwIDBAcYHiguLSosLSwpJygjIyQlJyMhIx8aCg0ODAwLCwsKCQkIBwYGBQMDAwIBAQEBAQEBAQEBAQEBAQEBAQEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAIDBQcXKDY4OkJEQ0NCOS8oIBcSDhMbHCsuMTs5QDc2HRAJDA4OEhQYGhoZGRYTEhANEhwbFx4kLB8XCwwSGBscGxcUEAsJDRAOFBQTGBMcFxscJhsWFxQaFhQZHxkaHhsiEQ4KBgUVKComJCIdHBscHB8hHiEhIBwYFBAQDgYDAgMDBAICAgECAQEBAQEBAQEBAQEBAQEPEBQLDwkFBAUGBQQGBQwdJSo3MzU4OjUpJiceKBMKBh0VBQYOBAQEBwQFAwMCAgIDAwcFDhEPExIUFh4dJjIqKyEsJxseHSIjLiEqIRgZFREJBAQCAgICAgICAgICAgIFDRUHBgQEAgIBAQEBAQEBAQEBAQEBAQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAECAQEKHigwODk9NjlFS1NPTVJEQTskIhUXHR8iIyMlJCUiIiEeICAeHh8cGRsaGhoZHhwcIR4fHBwfHBgYEQcHCBIUHRkhKBUbIyEkHhgiIyAcGhgdFgcEBAMCAgMDAwICAgICAgoEDRYZHB0aGhkZFRcTExITFxMVERYWDhENDAQKBwQDAgECAQEBAQEBAQEBAQwKBAcFCAQEBAUDAgEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQECAw8PFRcYGSIlJyYkJiglIh8aFhISERAPDQoMCwsLCwkKCgoNEhUaHB8kHiUoKS8xMDAuIi4vLi4uMC0lLi4tKiUgICMgHRwTCAcHBwYEBAMDAgIDAwgLDRojJTIoJygnKxcODwkJCw8XHBUNCgUEAgIDAgIBAgEBAQEMBwcEBQUGBwQFBAMGFhYVGRwgHyAgHRohHiAeHBoZGBYaFhsaER4MEwsSBwQVDQMDAwMBAgwNFBoZJCEhJBsICw0ODg0PDg0NDhUdIiUkICQiHhYQCwcHBgUFBwcMDwsQGB8YGiMcJCkoIyQmIBcdGRYUBwYEAwMDBAMDAgMCCQQIBgICDBQbHBsaGxkZGBsaHyMjJCkxLTAuLy4rKSolJSMlIiIdIiMfIycdFh8dGw8ZDg4JBRAFCQgDBAUDAwIDAwMCAgEBAQEBAQEBAQEBAQEBAQEBAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA', NULL);

INSERT INTO public.notes VALUES ('77abdf1b1765531d', '81e09b0b-aa62-4521-acee-1fe9f899072e', 'ready', NULL, 'cdca8b7807e0fb79', 'en', 6.51925, '77abdf1b1765531d/notes/958467b6-63b9-4945-8ce2-4ff4fe2411b6', 'wav', 208660, 1779958807767, 1779958807767, 1779958810172, 'Last month', 'Hello and welcome. This is a short test. When you speak. your words appear on the screen.', 'last month
hello and welcome. this is a short test. when you speak. your words appear on the screen.');
INSERT INTO public.notes VALUES ('77abdf1b1765531d', 'shopping', 'ready', NULL, NULL, NULL, NULL, NULL, NULL, 0, 1780390808498, 1780390808498, 1780390808498, 'Shopping', 'Café crème
今天下午开会', 'shopping
cafe creme
今天下午开会');
INSERT INTO public.notes VALUES ('63686544dd37b622', 'shopping', 'ready', NULL, NULL, NULL, NULL, NULL, NULL, 0, 1780390808658, 1780390808658, 1780390808658, 'Shopping', 'Tea', 'shopping
tea');
INSERT INTO public.notes VALUES ('77abdf1b1765531d', 'a556e831-fccc-4095-998e-6595b4cd33f9', 'ready', NULL, '48b74be53896bb93', 'en', 6.5235, '77abdf1b1765531d/notes/426b0124-84c3-4fda-a90b-74cdde45f16f', 'ogg', 12482, 1767596400000, 1780390810021, 1780390812217, '', 'Hello and welcome. This is a short test. When you speak. your words appear on the screen.', '
hello and welcome. this is a short test. when you speak. your words appear on the screen.');
INSERT INTO public.notes VALUES ('63686544dd37b622', '86f6b798-9308-4f9d-8c76-0f907e19fb39', 'ready', NULL, 'df7b23fe30199341', 'en', 6.519125, '63686544dd37b622/notes/5f0cb4f4-7a48-4b11-8bb7-85ccd1063618', 'wav', 208656, 1780390812344, 1780390812344, 1780390813226, 'Mended', 'Rewritten by its owner.', 'mended
rewritten by its owner.');
INSERT INTO public.notes VALUES ('92789bde725421db', '8eff460b-2954-4c9e-9ea6-75f7f3f1ceba', 'failed', '{"code":"quota_exceeded","message":"This needs 7 s of audio, and this month''s quota has 2 s left. It resets on 2026-07-01. An admin can raise it.","retryable":false,"retryAfterMs":2473183295}', '97ee5717db978aaf', 'en', NULL, '92789bde725421db/notes/1b2c308e-161e-407f-b363-aed07caeb778', 'wav', 208650, 1780390816540, 1780390816540, 1780390816726, '', '', '
');
INSERT INTO public.notes VALUES ('63686544dd37b622', 'f61896be-dd28-49d8-b281-804607985133', 'transcribing', NULL, '38188f187437f759', 'en', NULL, '63686544dd37b622/notes/35ba7446-4b5e-41ca-81b7-cb9a93789d0c', 'wav', 208632, 1780390820955, 1780390820955, 1780390820979, '', '', '
');
INSERT INTO public.notes VALUES ('77abdf1b1765531d', '0d8c19e1-ad6e-40f1-a3fa-79311f6dbb3d', 'transcribing', NULL, '53c5cc4e715c11d3', 'en', NULL, '77abdf1b1765531d/notes/71cdf393-85cd-4f0d-8887-5f245fa28f4d', 'wav', 208618, 1780390823941, 1780390823941, 1780390823975, '', '', '
');

INSERT INTO public.plans VALUES ('default', NULL, NULL, NULL, NULL, 1);
INSERT INTO public.plans VALUES ('staff', 36000, 500, 20, NULL, 1);
INSERT INTO public.plans VALUES ('trial', 2, NULL, NULL, NULL, 0);

INSERT INTO public.polish_templates VALUES ('77abdf1b1765531d', 'haiku', 'Write this as a haiku: {{text}}');

INSERT INTO public.retention VALUES ('meetings', 365);
INSERT INTO public.retention VALUES ('notes', 90);

INSERT INTO public.saywire_migrations VALUES ('001-accounts');
INSERT INTO public.saywire_migrations VALUES ('002-usage');
INSERT INTO public.saywire_migrations VALUES ('003-voices');
INSERT INTO public.saywire_migrations VALUES ('004-dictionary');
INSERT INTO public.saywire_migrations VALUES ('005-cluster');
INSERT INTO public.saywire_migrations VALUES ('006-jobs');
INSERT INTO public.saywire_migrations VALUES ('007-notes');
INSERT INTO public.saywire_migrations VALUES ('008-meetings');
INSERT INTO public.saywire_migrations VALUES ('009-account');

INSERT INTO public.sign_in_links VALUES ('155f2fbf1f10b340', '9006ab7e8a241ca6', NULL, '569bb3a4d73ad38ffe058576d892f148408bd7ee4d8cb9a073e229bf4e54c75b', 'speech data keys metrics admin', NULL, 1780394407951);
INSERT INTO public.sign_in_links VALUES ('e01260c8f1642ce0', '2ddd94f373caf8ca', '37342c56fb4cc562', '5703980b26f121ae6f30e7134536e4381aaf776b97e2cf63d361e3cce706f7a5', 'speech data keys metrics admin', NULL, 1780995608283);
INSERT INTO public.sign_in_links VALUES ('fca7104f05b52120', '9006ab7e8a241ca6', NULL, '27c6fd6c3e0e8568a04b339f18f990bbf56821918bea3e61a0ef83be3f97f863', 'speech data keys metrics admin', NULL, 1780394423710);

INSERT INTO public.usage VALUES ('77abdf1b1765531d', '2026-05', 208616, 0, 0, '[[1779958807926,1],[1779958810066,1]]');
INSERT INTO public.usage VALUES ('77abdf1b1765531d', '2026-06', 930562, 0, 3, '[[1780390810212,1],[1780390812091,1],[1780390813258,1],[1780390817398,1],[1780390818976,2],[1780390819526,1],[1780390820639,4],[1780390821696,2],[1780390823972,1]]');
INSERT INTO public.usage VALUES ('63686544dd37b622', '2026-06', 208612, 0, 0, '[[1780390812438,1],[1780390813176,1],[1780390816204,1],[1780390820978,3],[1780390821483,2],[1780390823871,1],[1780390824094,2]]');
INSERT INTO public.usage VALUES ('92789bde725421db', '2026-06', 0, 0, 0, '[[1780390816825,2],[1780390817049,1]]');

INSERT INTO public.users VALUES ('9006ab7e8a241ca6', 'owner', 'owner', 'admin', 'default', 1, 0, NULL, 1779958805688);
INSERT INTO public.users VALUES ('77abdf1b1765531d', 'ada', 'ada', 'admin', 'staff', 1, 0, NULL, 1779958806636);
INSERT INTO public.users VALUES ('63686544dd37b622', 'bob', 'bob', 'member', 'staff', 0, 0, 1780390808441, 1779958806824);
INSERT INTO public.users VALUES ('92789bde725421db', 'cy', 'cy', 'member', 'trial', 1, 0, NULL, 1779958806896);
INSERT INTO public.users VALUES ('210357ff36416dba', 'dee', 'dee', 'member', 'default', 1, 1, NULL, 1779958807000);
INSERT INTO public.users VALUES ('2ddd94f373caf8ca', 'eve', 'eve', 'member', 'staff', 1, 0, NULL, 1780390808283);

INSERT INTO public.voices VALUES ('855f6d8231e0', '77abdf1b1765531d', 'Ada', 'ada', '07ec741187eaee11', 'Qb5Jz1Exzr+sC9Ex+NQ3CgKMJ+IbZtgtGA7eJyIHQSg3+fLZ/Zv50CgM/x7hLzEc2hAru4w5Hxj/s0DwcEPYOAb3PCy8O0j2vgOXywlE2xft8v3cOC7WEtnm3Rqj1eg4ywhZT2g+1BgiEQwjLQkvHDirFz8dAh4ZmLwYGjMfz97YCzwGQX8aP/S41Qn0txQLwMAK+L3PMTzfNvYkPGMRNBAI2dcyPM3TQtk6/o8MACwvv8nk7jEHETDfBbAwDyAj', 6.1, 1780390818936);

SELECT pg_catalog.setval('public.audit_log_id_seq', 20, true);

ALTER TABLE ONLY public.audit_log
    ADD CONSTRAINT audit_log_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.daily_usage
    ADD CONSTRAINT daily_usage_primary PRIMARY KEY (user_id, day);

ALTER TABLE ONLY public.device_approvals
    ADD CONSTRAINT device_approvals_code_key UNIQUE (code);

ALTER TABLE ONLY public.device_approvals
    ADD CONSTRAINT device_approvals_pkey PRIMARY KEY (hash);

ALTER TABLE ONLY public.device_sign_ins
    ADD CONSTRAINT device_sign_ins_pkey PRIMARY KEY (hash);

ALTER TABLE ONLY public.dictionaries
    ADD CONSTRAINT dictionaries_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.dictionary_entries
    ADD CONSTRAINT dictionary_entries_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.gateways
    ADD CONSTRAINT gateways_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.identities
    ADD CONSTRAINT identities_primary PRIMARY KEY (issuer, subject);

ALTER TABLE ONLY public.job_steps
    ADD CONSTRAINT job_steps_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_by_key UNIQUE (user_id, idempotency_key);

ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.keys
    ADD CONSTRAINT keys_hash_key UNIQUE (hash);

ALTER TABLE ONLY public.keys
    ADD CONSTRAINT keys_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.leases
    ADD CONSTRAINT leases_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.meeting_lines
    ADD CONSTRAINT meeting_lines_key PRIMARY KEY (meeting_id, number);

ALTER TABLE ONLY public.meeting_parts
    ADD CONSTRAINT meeting_parts_key PRIMARY KEY (meeting_id, start);

ALTER TABLE ONLY public.meeting_tasks
    ADD CONSTRAINT meeting_tasks_one_of_akind UNIQUE (meeting_id, kind);

ALTER TABLE ONLY public.meeting_tasks
    ADD CONSTRAINT meeting_tasks_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.meetings
    ADD CONSTRAINT meetings_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.notes
    ADD CONSTRAINT notes_key PRIMARY KEY (user_id, id);

ALTER TABLE ONLY public.plans
    ADD CONSTRAINT plans_pkey PRIMARY KEY (name);

ALTER TABLE ONLY public.polish_templates
    ADD CONSTRAINT polish_templates_key PRIMARY KEY (user_id, name);

ALTER TABLE ONLY public.removed_users
    ADD CONSTRAINT removed_users_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.retention
    ADD CONSTRAINT retention_pkey PRIMARY KEY (name);

ALTER TABLE ONLY public.saywire_migrations
    ADD CONSTRAINT saywire_migrations_pkey PRIMARY KEY (name);

ALTER TABLE ONLY public.sign_in_attempts
    ADD CONSTRAINT sign_in_attempts_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.sign_in_links
    ADD CONSTRAINT sign_in_links_hash_key UNIQUE (hash);

ALTER TABLE ONLY public.sign_in_links
    ADD CONSTRAINT sign_in_links_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.stream_marks
    ADD CONSTRAINT stream_marks_primary PRIMARY KEY (user_id, stream_id);

ALTER TABLE ONLY public.usage
    ADD CONSTRAINT usage_primary PRIMARY KEY (user_id, month);

ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_folded_name_key UNIQUE (folded_name);

ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.voices
    ADD CONSTRAINT voices_by_name UNIQUE (user_id, folded_name);

ALTER TABLE ONLY public.voices
    ADD CONSTRAINT voices_pkey PRIMARY KEY (id);

CREATE INDEX daily_usage_by_day ON public.daily_usage USING btree (day);

CREATE INDEX dictionary_entries_by_dictionary ON public.dictionary_entries USING btree (dictionary_id);

CREATE INDEX job_steps_by_job ON public.job_steps USING btree (job_id);

CREATE INDEX job_steps_in_turn ON public.job_steps USING btree (state, user_id, job_created_at, start_byte);

CREATE INDEX jobs_by_state ON public.jobs USING btree (state, finished_at);

CREATE INDEX jobs_by_user ON public.jobs USING btree (user_id, created_at);

CREATE INDEX keys_by_user ON public.keys USING btree (user_id);

CREATE INDEX leases_by_user ON public.leases USING btree (user_id);

CREATE INDEX meetings_by_user ON public.meetings USING btree (user_id, created_at);

CREATE INDEX notes_by_age ON public.notes USING btree (created_at);

CREATE INDEX notes_by_time ON public.notes USING btree (user_id, recorded_at, id);

CREATE INDEX sign_in_attempts_by_end ON public.sign_in_attempts USING btree (ends_at);

ALTER TABLE ONLY public.daily_usage
    ADD CONSTRAINT daily_usage_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.device_approvals
    ADD CONSTRAINT device_approvals_key_id_fkey FOREIGN KEY (key_id) REFERENCES public.keys(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.device_approvals
    ADD CONSTRAINT device_approvals_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.dictionaries
    ADD CONSTRAINT dictionaries_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.dictionary_entries
    ADD CONSTRAINT dictionary_entries_dictionary_id_fkey FOREIGN KEY (dictionary_id) REFERENCES public.dictionaries(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.identities
    ADD CONSTRAINT identities_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.job_steps
    ADD CONSTRAINT job_steps_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.jobs(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.job_steps
    ADD CONSTRAINT job_steps_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.keys
    ADD CONSTRAINT keys_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.leases
    ADD CONSTRAINT leases_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.meeting_lines
    ADD CONSTRAINT meeting_lines_meeting_id_fkey FOREIGN KEY (meeting_id) REFERENCES public.meetings(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.meeting_parts
    ADD CONSTRAINT meeting_parts_meeting_id_fkey FOREIGN KEY (meeting_id) REFERENCES public.meetings(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.meeting_tasks
    ADD CONSTRAINT meeting_tasks_meeting_id_fkey FOREIGN KEY (meeting_id) REFERENCES public.meetings(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.meetings
    ADD CONSTRAINT meetings_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.notes
    ADD CONSTRAINT notes_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.polish_templates
    ADD CONSTRAINT polish_templates_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.sign_in_links
    ADD CONSTRAINT sign_in_links_made_by_key_id_fkey FOREIGN KEY (made_by_key_id) REFERENCES public.keys(id) ON DELETE SET NULL;

ALTER TABLE ONLY public.sign_in_links
    ADD CONSTRAINT sign_in_links_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.stream_marks
    ADD CONSTRAINT stream_marks_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.usage
    ADD CONSTRAINT usage_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_plan_fkey FOREIGN KEY (plan) REFERENCES public.plans(name);

ALTER TABLE ONLY public.voices
    ADD CONSTRAINT voices_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

