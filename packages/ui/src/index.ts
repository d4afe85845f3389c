export { Brand } from './brand.js';
export { Changes } from './changes.js';
export { CopyButton } from './copy-button.js';
export { Dialog } from './dialog.js';
export { Dropdown, Field, Select, Switch, TextField } from './fields.js';
export { Icon, type IconName } from './icon.js';
export { LevelMeter } from './level-meter.js';
export { LiveText, type LiveLine } from './live-text.js';
export { Notice } from './notice.js';
export { download } from './download.js';
export { FormSelect, FormText } from './form-fields.js';
export { byDay, capitalised, clock, dayOf, timeOfDay } from './format.js';
export { Card, Empty, ErrorNotice, Heading, IconButton, Loading, Problem, Row, Search } from './layout.js';
export { MODE_HINTS, modeLabel } from './modes.js';
export { FormRules, RULE_NAMES, RuleSwitches, skippedInForm } from './rule-switches.js';
export { useDialog, type DialogForm, type Question } from './use-dialog.js';
export { useFragment } from './use-fragment.js';
export { useAttempt } from './use-attempt.js';
export {
  forgetData,
  reloadData,
  updateData,
  updatePages,
  useData,
  useLoaded,
  usePagedData,
  type Data,
  type PagedData,
} from './data.js';
export { ShowMore } from './show-more.js';
export { DictionaryEditor } from './dictionary/dictionary-editor.js';
