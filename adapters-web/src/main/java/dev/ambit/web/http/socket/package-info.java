/** The handshake that turns a GET, once it has passed the enforcement point, into a WebSocket. It knows no route. */
package dev.ambit.web.http.socket;
