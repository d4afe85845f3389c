import { storedMeetings } from './stored-kind.js';
import { MeetingService } from './meeting-service.js';
import type { MeetingParts } from './parts.js';
import { editingRoutes } from './routes/editing-routes.js';
import { libraryRoutes } from './routes/library-routes.js';
import { recordingRoutes } from './routes/recording-routes.js';
import { taskRoutes } from './routes/task-routes.js';
import type { Feature } from '../feature.js';

export function assembleMeetings(parts: MeetingParts): Feature {
  const meetings = new MeetingService(parts);
  return {
    routes: [libraryRoutes, recordingRoutes, editingRoutes, taskRoutes].flatMap((routesOf) =>
      routesOf(meetings),
    ),
    storedKinds: [storedMeetings(meetings)],
    close: () => meetings.llmTasks.close(),
  };
}
