"""What several pages share: the scene's controls, the heading, sharing and uploading."""
