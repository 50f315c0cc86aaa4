/**
 * JSON on the wire: how DTO records are read, checked, written and described. Nothing here knows of HTTP, so the
 * command line writes its JSON the same way.
 */
package dev.ambit.web.json;
