"""Setting another calculation beside ours, and finding why they differ."""
