// Model-written. Each bracket holds a term of the dictionary. After a bar comes how it is said, where a voice would
// misread the spelling. Braces hold words that must stay, and after the bar the unspoken term that they resemble.

export const LISTS = {
  /** The thresholds of the decoders and of the dictionary were chosen on this one. */
  tuning: [
    'Please ask [Adeyemi] to check the [Grafana] alerts.',
    'I spoke to [Siobhan|Shivawn] about the [Kubernetes] upgrade.',
    'We moved the data from [Supabase|Soopabase] to [ClickHouse] last week.',
    'Tell [Raghavan] that the [Zendesk] ticket is closed.',
    'The report from [Okafor] mentions [Datadog] twice.',
    'Can [Nakamura] join the call with [Atlassian] today?',
    'She takes [metformin] and [lisinopril] every morning.',
    'Send the contract to [Kowalczyk|Kovalchick] at [Veridian].',
    'Our office in [Ljubljana|Lyoobliana] now uses [Mattermost].',
    "I left a note on [Thandiwe|Tandeeway]'s desk about [Terraform].",
    'Ask [Zoë Müller|Zoey Mueller] whether [Figma] is down.',
    'The build runs on [Vercel] and stores files in [Backblaze].',
    'Doctor [Venkatesan] wants to try [apixaban] instead.',
    'We met [Oluwaseun|Oloowashayoon] at the [Hashicorp] conference.',
    'Forward it to [Marchetti] and copy [Lindqvist|Lindkvist].',
    'The model was trained with [PyTorch|Pie Torch] by [Haruto].',
    'I think [Dmitriev] has the password for [Bitwarden].',
    'Book a table with [Anneliese|Annaleeza] near [Kreuzberg|Kroytsberg].',
    'Our client [Brightwell] has switched to [Quickbooks].',
    'Remind [Farouk] to renew the [Cloudflare] plan.',
    'Project [Halcyra] is led by [Mbeki].',
    'The invoice from [Novaris] went to [Gutierrez].',
    'Did [Priyanka] finish the [Airtable] import?',
    'We should invite [Tomasz|Tomash] and [Ifeoma] as well.',
    'The logs are in [Splunk] and the traces are in [Jaeger|Yayger].',
    'I told [Castellanos] that [Twilio] was too expensive.',
    'Give the keys to [Bartosz|Bartosh] or [Meenakshi].',
    'The new [Saywire] server sits behind [Tailscale].',
    'Professor [Abernethy] wrote to [Takahashi] yesterday.',
    'We tested [Ollama] with help from [Yevgenia].',
    'The {motion|Notion} was passed after {Joan|John} had spoken.',
    'He bought a {black|Slack} coat and a {striped|Stripe} shirt.',
    'Our {sales force|Salesforce} has doubled in this {century|Sentry}.',
    'The {terrible|Terraform} storm damaged the {vessel|Vercel}.',
    'They fed the {llama|Ollama} and then gave {Maria|Mariam} a call.',
    'What {matters most|Mattermost} is the {graph on a|Grafana} single page.',
    'Please {send this|Zendesk} to {Daniel|Danielle} before the {doctor|Docker} arrives.',
    'It is a {figment|Figma} of his mind, said {Thomas|Tomasz}.',
    'The {meridian|Veridian} runs through a {linen|Linear} factory.',
    'We need {a table|Airtable} for the {clubhouse|ClickHouse}.',
    'Please remind [Chukwuma] about the [Snowplow] migration.',
    'I had lunch with [Niamh|Neeve] and [Srinivasan] today.',
    'We replaced [Heroku] with [DigitalOcean] in the spring.',
    'Ask [Yamaguchi] why the [Kibana] page is empty.',
    'The letter from [Abubakar] was about [Shopify].',
    'Could [Petrosyan] present the [Databricks] results?',
    'He was given [atorvastatin] and [omeprazole] last year.',
    'Mail the samples to [Wisniewski|Vishnevski] at [Calyptra].',
    'The team in [Tbilisi] has started using [Miro|Meero].',
    "I borrowed [Nomvula]'s laptop to install [Ansible].",
    'Tell [José Ibáñez|Hosay Eebanyez] that [Webflow] is ready.',
    'The site is hosted on [Netlify] and searched with [Algolia].',
    'Doctor [Chaudhary] suggested [semaglutide] for now.',
    'I sat beside [Temitope|Temmytoppay] at the [Palantir] talk.',
    'Share it with [Bellucci] and with [Sandqvist|Sandkvist].',
    'The demo was built in [TensorFlow] by [Daisuke|Dyskay].',
    'I believe [Voronova] set up our [Okta] account.',
    'We are meeting [Marieke|Mareeka] in [Eindhoven] on Friday.',
    'Our supplier [Thornbury] sends bills through [Coupa].',
    'Ask [Mahmoud] to cancel the [Mailchimp] order.',
    'Project [Zenthia] was started by [Ndlovu|Endlovoo].',
    'The payment from [Lumetra] reached [Echeverria].',
    'Has [Aishwarya] seen the [Smartsheet] plan?',
    'We could also hire [Lukasz|Wookash] or [Adaeze|Adayzay].',
    'The events go through [Redpanda] into [Cassandra].',
    'I warned [Villanueva] that [Zapier] would be slow.',
    'Leave the parcel with [Gintaras] or [Lakshmi].',
    'The old [Nextcloud] server runs on [Proxmox].',
    'Professor [Featherstone] replied to [Kobayashi] at once.',
    'We tried [LangChain] on advice from [Svetlana].',
    'She looked in the {mirror|Miro} while {Brian|Bryony} waited.',
    'The {hero|Heroku} of the story keeps a {copper|Coupa} kettle.',
    'A {sensible|Ansible} person would {notify|Netlify} the bank.',
    'They rented a {cabana|Kibana} and felt much {happier|Zapier}.',
    'My {allergy|Algolia} was worse in {October|Okta}.',
    'The {volunteer|Palantir} gave {Sandra|Cassandra} a ticket.',
    'Tell {Mark|Marek} that the {snow blew|Snowplow} in from the north.',
    'The {next crowd|Nextcloud} came to see the {shop if I|Shopify} remember rightly.',
    'I think {Helen|Helena} has a {smart suit|Smartsheet}.',
    'The sun was at its {zenith|Zenthia} above the {long chain|LangChain} of hills.',
  ],
  /** Nothing was chosen on this one. */
  'held-out': [
    'Please tell [Obafemi] about the [Segmentify] trial.',
    'I had coffee with [Saoirse|Seersha] and [Balakrishnan] today.',
    'We dropped [Pipedrive] for [HubSpot] in the autumn.',
    'Ask [Matsumoto] why the [Metabase] chart is wrong.',
    'The message from [Suleiman] was about [Klaviyo].',
    'Could [Hakobyan] explain the [Dynatrace] numbers?',
    'She was prescribed [sertraline] and [gabapentin] in March.',
    'Post the drawings to [Zielinski] at [Corvanta].',
    'The branch in [Tallinn] has started using [Trello].',
    "I used [Sibusiso]'s account to open [Confluent].",
    'Tell [Inés Quiroga|Eeness Keeroga] that [Calendly] is broken.',
    'The app is built with [Svelte] and tested with [Vitest].',
    'Doctor [Mukherjee] recommended [levothyroxine] at first.',
    'I talked to [Folasade|Folashahday] at the [Anthropic] event.',
    'Check it with [Santangelo] and with [Bergstrom].',
    'The alerts come from [PagerDuty] and go to [Kenjiro].',
    'I suppose [Kuznetsova] manages our [Zoho] licence.',
    'We will visit [Joost|Yoast] in [Groningen] on Monday.',
    'Our partner [Ashgrove] pays us through [Adyen].',
    'Ask [Yasmeen] to close the [Freshdesk] case.',
    'Project [Orvexa] was proposed by [Nkemelu].',
    'The order from [Solvantis] went to [Arriaga].',
    'Has [Deepika] read the [Basecamp] thread?',
    'We might also ask [Grzegorz|Gzhegosh] or [Chiamaka].',
    'The jobs run in [Dagster] and write to [Postgres].',
    'I told [Bustamante] that [Auth0|Auth zero] was fine.',
    'Leave the laptop with [Mindaugas] or [Shreya].',
    'The home [Jellyfin] server runs on [Debian].',
    'Professor [Winterbourne] agreed with [Fujimoto] in the end.',
    'We chose [Prisma] after talking to [Anastasiya].',
    'The {cello|Trello} was played by {Karen|Kiran} last night.',
    'A {prism|Prisma} sat on the {fresh desk|Freshdesk} by the window.',
    'They reached {base camp|Basecamp} with a {jellyfish|Jellyfin} in a jar.',
    'The {calendar|Calendly} says that {Debbie|Debian} is away.',
    'His {talent|Tallinn} took him to {Soho|Zoho} in the spring.',
    'The {dagger|Dagster} was found near the {post office|Postgres}.',
    'Tell {Paul|Paula} that the {jasmine|Yasmeen} needs water.',
    'We are {confident|Confluent} that the {database|Metabase} is safe.',
    'I think {Eric|Erika} works on {philanthropic|Anthropic} projects.',
    'It was a {hot spot|HubSpot} for the {fittest|Vitest} runners.',
  ],
} as const;
export type ListName = keyof typeof LISTS;

export interface Sentence {
  /** What a voice is given to read. */
  spoken: string;
  written: string;
  terms: string[];
  /** Ordinary words and other names that resemble a term. */
  lookalikes: string[];
}

const TERM = /\[([^|\]]+)(?:\|([^\]]+))?\]/g;
const LOOKALIKE = /\{([^|]+)\|([^}]+)\}/g;

const matches = (line: string, pattern: RegExp, group = 1): string[] =>
  [...line.matchAll(pattern)].map((match) => match[group]!);

export const sentencesOf = (list: ListName): Sentence[] =>
  LISTS[list].map((line) => {
    const plain = line.replace(LOOKALIKE, '$1');
    return {
      spoken: plain.replace(TERM, (_, term: string, said: string | undefined) => said ?? term),
      written: plain.replace(TERM, '$1'),
      terms: matches(line, TERM),
      lookalikes: matches(line, LOOKALIKE),
    };
  });

const ALL = Object.values(LISTS).flat().join('\n');
/** Every run loads the terms of both lists, so that most of the dictionary is never said. */
export const TERMS = [...new Set([...matches(ALL, TERM), ...matches(ALL, LOOKALIKE, 2)])];
