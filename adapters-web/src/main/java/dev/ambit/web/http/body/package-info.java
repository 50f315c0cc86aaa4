/** Reads request bodies within the limits on size, time and memory, and unpacks gzip and forms. It knows no route. */
package dev.ambit.web.http.body;
