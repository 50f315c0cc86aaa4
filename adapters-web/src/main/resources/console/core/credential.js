// The visitor's bearer token. It lives in this tab only, and is never in a URL or a cookie.
const KEY = 'ambit.credential';

export const credential = () => sessionStorage.getItem(KEY);

/** @param {string} token */
export const keepCredential = (token) => sessionStorage.setItem(KEY, token);

export const forgetCredential = () => sessionStorage.removeItem(KEY);
