export { connect, findAccess } from './connect.js';
export { addLoginFlags, logIn, type LoginFlags } from './log-in.js';
export { defineLogout } from './log-out.js';
export { latestLogin, saveLogin, storedKey } from './logins.js';
