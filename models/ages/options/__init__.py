"""Options as changes to today's programme: their schedules, their words, and what is offered."""
