/** Reports, their module statuses and a unit's results. Each is judged by the unit that is stored with it. */
package dev.ambit.application.carbon.reports;
