import { config } from 'zod';

// Otherwise zod tries `new Function` as schemas load, which the content security policy reports.
config({ jitless: true });
