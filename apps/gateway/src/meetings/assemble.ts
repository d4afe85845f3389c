import type { Route } from '../http/route.js';
import type { Holding } from '../my-data/holding.js';
import { meetingHolding } from './holding.js';
import { MeetingService } from './meeting-service.js';
import type { MeetingParts } from './parts.js';
import { editingRoutes } from './routes/editing-routes.js';
import { libraryRoutes } from './routes/library-routes.js';
import { recordingRoutes } from './routes/recording-routes.js';
import { taskRoutes } from './routes/task-routes.js';

export function assembleMeetings(parts: MeetingParts): {
  routes: Route[];
  holding: Holding;
  close(): Promise<void>;
} {
  const meetings = new MeetingService(parts);
  return {
    routes: [libraryRoutes, recordingRoutes, editingRoutes, taskRoutes].flatMap((routesOf) =>
      routesOf(meetings),
    ),
    holding: meetingHolding(meetings),
    close: () => meetings.llmTasks.close(),
  };
}
