"""The sentences that Assist understands with nothing imported."""
