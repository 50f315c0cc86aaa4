// The visitor's bearer token. It lives in this tab only, and is never in a URL or a cookie.
import { BASE } from './links.js';

// Another Ambit under another path of this origin shares the storage, and must not be sent this token.
const KEY = `ambit.credential${BASE}`;

export const credential = () => sessionStorage.getItem(KEY);

/** @param {string} token */
export const keepCredential = (token) => sessionStorage.setItem(KEY, token);

export const forgetCredential = () => sessionStorage.removeItem(KEY);
