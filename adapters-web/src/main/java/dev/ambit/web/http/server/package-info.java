/**
 * What happens before a request has a route: Jetty's settings, the limits on connections and on failed
 * authentications, the request id, and the path of the public URL.
 */
package dev.ambit.web.http.server;
